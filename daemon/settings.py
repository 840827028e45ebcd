"""Settings: a TOML file, overridden by UNLURE_* variables. config.example.toml explains each."""

import difflib
import os
import tomllib
from ipaddress import IPv4Network, IPv6Network
from pathlib import Path
from typing import Annotated, Any, Literal, Self
from urllib.parse import urlsplit

from platformdirs import user_config_path, user_data_path
from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    IPvAnyAddress,
    PositiveFloat,
    PositiveInt,
    SecretStr,
    ValidationError,
    field_validator,
    model_validator,
)
from pydantic_settings import (
    BaseSettings,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    SettingsError,
)

from daemon import consent_text
from daemon.errors import UsageError
from store.keysource import KeySource

_PREFIX = "UNLURE_"
_SYSTEM_CONFIG = Path("/etc/unlure/config.toml")
_MAX_CONFIG_BYTES = 2**20
LOOPBACK_HOSTS = ("127.0.0.1", "::1", "localhost")

UserPath = Annotated[Path, AfterValidator(lambda path: path.expanduser().absolute())]
Days = Annotated[float, Field(ge=0, le=36500)]


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)


class Plan(Section):
    custom_slots: int = Field(ge=0)
    keywords: int = Field(ge=0)
    body_keywords: bool = False
    all_lists: bool = True


_BUILT_IN_PLANS = {
    "free": Plan(custom_slots=5, keywords=0, all_lists=False),
    "pro": Plan(custom_slots=5, keywords=10),
    "legend": Plan(custom_slots=10, keywords=50, body_keywords=True),
    "unlimited": Plan(custom_slots=1000, keywords=1000, body_keywords=True),
}


class ImapSettings(Section):
    junk_check_seconds: float = Field(110, gt=0, le=120)
    poll_seconds: PositiveFloat = 30
    timeout_seconds: PositiveFloat = 30
    retry_min_seconds: PositiveFloat = 1
    retry_max_seconds: PositiveFloat = 300
    refused_login_waits: tuple[PositiveFloat, ...] = Field((60, 600, 3600, 21600), min_length=1)
    message_attempts: PositiveInt = 8
    logins_per_second: PositiveFloat = 20
    concurrent_logins: PositiveInt = 10
    allowed_networks: tuple[IPv4Network | IPv6Network, ...] = ()


class WorkerSettings(Section):
    lease_seconds: float = Field(20, ge=1, le=600)
    reconcile_seconds: PositiveFloat = 30


class ConsentSettings(Section):
    minimum_version: int = Field(
        consent_text.MINIMUM_VERSION, ge=consent_text.MINIMUM_VERSION, le=consent_text.VERSION
    )


class BlocklistSettings(Section):
    sources: tuple[str, ...] = ()


class DiscoverySettings(Section):
    enabled: bool = True
    nameserver: IPvAnyAddress | None = None
    nameserver_port: int = Field(53, ge=1, le=65535)


def _encrypted_or_local(url: str) -> str:
    parts = urlsplit(url)
    schemes = ("https", "http") if parts.hostname in LOOPBACK_HOSTS else ("https",)
    if parts.scheme not in schemes or not parts.hostname or parts.port == 0 or "@" in parts.netloc:
        raise ValueError("it must be an https:// address; http:// is allowed only on loopback")
    return url


Endpoint = Annotated[str, AfterValidator(_encrypted_or_local)]


class OAuthClient(Section):
    model_config = ConfigDict(str_strip_whitespace=True)

    client_id: str | None = None
    client_secret: SecretStr | None = None
    authorize_url: Endpoint | None = None
    token_url: Endpoint | None = None
    imap_hosts: tuple[str, ...] = ()


class MicrosoftClient(OAuthClient):
    tenant: str = Field("common", pattern=r"^[A-Za-z0-9][A-Za-z0-9.-]*$")
    device_url: Endpoint | None = None


class GoogleClient(OAuthClient):
    revoke_url: Endpoint | None = None


class OAuthSettings(Section):
    timeout_seconds: float = Field(15, gt=0, le=120)
    shortest_session_seconds: PositiveFloat = 60
    redirect_uris: tuple[str, ...] = ()
    microsoft: MicrosoftClient = MicrosoftClient()
    google: GoogleClient = GoogleClient()


class SecondOpinionSettings(Section):
    model_config = ConfigDict(str_strip_whitespace=True)

    url: str | None = Field(None, pattern=r"^https?://[^/?#@\s]+(/[^?#\s]*)?$")
    model: str = "default"
    api_key: SecretStr | None = None
    allow_outside: bool = False
    timeout_seconds: float = Field(5, gt=0, le=30)

    @model_validator(mode="after")
    def _outside_only_if_allowed(self) -> Self:
        if self.url and urlsplit(self.url).hostname not in LOOPBACK_HOSTS:
            if not self.allow_outside:
                raise ValueError("a url that is not on loopback needs allow_outside = true")
            _encrypted_or_local(self.url)
        return self


class HttpSettings(Section):
    host: str = "127.0.0.1"
    port: int = Field(8143, ge=0, le=65535)
    public_url: str | None = Field(None, pattern=r"^https?://[^/?#@\s]+(/[^?#\s]*)?$")
    trusted_proxies: tuple[IPv4Network | IPv6Network, ...] = ()
    logins_per_hour: PositiveInt = 20
    scans_per_minute: PositiveInt = 6
    restores_per_minute: PositiveInt = 20
    exports_per_hour: PositiveInt = 20

    @property
    def base_url(self) -> str:
        host = f"[{self.host}]" if ":" in self.host else self.host
        return (self.public_url or f"http://{host}:{self.port}").rstrip("/")


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_PREFIX,
        env_nested_delimiter="__",
        env_ignore_empty=True,
        extra="forbid",
        frozen=True,
        allow_inf_nan=False,
    )

    data_dir: UserPath = Field(default_factory=lambda: user_data_path("unlure"))
    database_url: SecretStr | None = None
    postgres_bin_dir: UserPath | None = None
    encryption_key: SecretStr | None = None
    key_file: UserPath | None = None
    log_level: Literal["debug", "info", "warning", "error"] = "info"
    hold_days: Days = 30
    sample_days: Days = 30
    activity_days: Days = 365
    default_plan: str = "unlimited"
    plans: dict[str, Plan] = _BUILT_IN_PLANS
    imap: ImapSettings = ImapSettings()
    worker: WorkerSettings = WorkerSettings()
    consent: ConsentSettings = ConsentSettings()
    blocklists: BlocklistSettings = BlocklistSettings()
    discovery: DiscoverySettings = DiscoverySettings()
    oauth: OAuthSettings = OAuthSettings()
    second_opinion: SecondOpinionSettings = SecondOpinionSettings()
    http: HttpSettings = HttpSettings()

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return env_settings, init_settings

    @field_validator("log_level", mode="before")
    @classmethod
    def _in_any_case(cls, level: object) -> object:
        return level.lower() if isinstance(level, str) else level

    @field_validator("database_url")
    @classmethod
    def _is_postgresql(cls, url: SecretStr | None) -> SecretStr | None:
        if url and not url.get_secret_value().startswith(("postgresql://", "postgres://")):
            raise ValueError("it must start with postgresql://")
        return url

    @field_validator("plans", mode="before")
    @classmethod
    def _over_built_in_plans(cls, given: Any) -> Any:
        if not isinstance(given, dict):
            return given
        plans: dict[str, Any] = {name: dict(plan) for name, plan in _BUILT_IN_PLANS.items()}
        for name, plan in given.items():
            plans[name] = plans.get(name, {}) | plan if isinstance(plan, dict) else plan
        return plans

    @model_validator(mode="after")
    def _default_plan_exists(self) -> Self:
        if self.default_plan not in self.plans:
            raise ValueError(f"default_plan must be one of {', '.join(self.plans)}")
        return self

    def plan(self, name: str) -> Plan:
        """A plan that has left the config counts as the default one, so protection goes on."""
        return self.plans.get(name) or self.plans[self.default_plan]

    def key_source(self) -> KeySource:
        if self.encryption_key:
            return KeySource("the setting encryption_key", self.encryption_key.get_secret_value())
        credentials = os.environ.get("CREDENTIALS_DIRECTORY")
        if credentials and (credential := Path(credentials, "unlure.key")).exists():
            return KeySource("the systemd credential unlure.key", path=credential)
        path = self.key_file or self.data_dir / "key"
        is_default = self.key_file is None and self.database_url is None
        return KeySource(f"the key file {path}", path=path, creatable=is_default, extendable=True)


def load_settings(config_file: Path | None = None) -> Settings:
    usual = (user_config_path("unlure") / "config.toml", _SYSTEM_CONFIG)
    path = config_file or next(filter(os.path.exists, usual), None)
    _refuse_unknown_variables()
    values = _read_toml(path) if path else {}
    # Checked here, since the library would take a key such as `_env_file` as an order.
    if unknown := sorted(values.keys() - Settings.model_fields.keys()):
        raise UsageError(f"Unknown setting {unknown[0]} in {path}.{_suggestion(unknown[0])}")
    try:
        return Settings(**values)
    except SettingsError as error:
        raise UsageError(f"A {_PREFIX} variable is not valid JSON: {error}.") from None
    except ValidationError as error:
        # Without the value, which may be a secret.
        raise UsageError(" ".join(_describe(e, path) for e in error.errors())) from None


def _read_toml(path: Path) -> dict[str, Any]:
    try:
        with path.open("rb") as file:
            data = file.read(_MAX_CONFIG_BYTES + 1)
    except OSError as error:
        raise UsageError(f"Cannot read the config file {path}: {error.strerror}.") from None
    if len(data) > _MAX_CONFIG_BYTES:
        raise UsageError(f"The config file {path} is larger than 1 MiB.")
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeError:
        text = data.decode("cp1252", "replace")
    try:
        return tomllib.loads(text.replace("\r\n", "\n").replace("\r", "\n"))
    except tomllib.TOMLDecodeError as error:
        raise UsageError(f"The config file {path} is not valid TOML: {error}.") from None


def _refuse_unknown_variables() -> None:
    for variable in os.environ:
        name = variable.removeprefix(_PREFIX).lower()
        if variable.startswith(_PREFIX) and name.split("__")[0] not in Settings.model_fields:
            raise UsageError(f"Unknown setting {variable}.{_suggestion(name)}")


def _describe(error: Any, path: Path | None) -> str:
    name = ".".join(map(str, error["loc"]))
    variable = _variable(name)
    place = f" ({variable})" if variable in os.environ else f" in {path}" if path else ""
    if error["type"] == "extra_forbidden":
        return f"Unknown setting {name}{place}.{_suggestion(name)}"
    return f"Wrong setting{f' {name}' if name else ''}{place}: " + (
        f"{error['msg'].removeprefix('Value error, ')}."
    )


def _variable(name: str) -> str:
    return _PREFIX + name.replace(".", "__").upper()


def _suggestion(name: str) -> str:
    close = difflib.get_close_matches(name, setting_names(), n=1, cutoff=0.7)
    return f" Did you mean {close[0]} ({_variable(close[0])})?" if close else ""


def setting_names(model: type[BaseModel] = Settings, prefix: str = "") -> list[str]:
    names = []
    for name, field in model.model_fields.items():
        if isinstance(field.default, Section):
            names += setting_names(type(field.default), f"{prefix}{name}.")
        else:
            names.append(prefix + name)
    return names
