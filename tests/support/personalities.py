"""How each provider is reported to behave. None of this was seen on the live service."""

from tests.support.scripted import Personality

PERSONALITIES = {
    "gmail": Personality(
        "gmail.com",
        "IDLE MOVE UIDPLUS NAMESPACE X-GM-EXT-1",
        {
            "Trash": "",
            "[Gmail]": r"\Noselect",
            "[Gmail]/Alle Nachrichten": r"\All",
            "[Gmail]/Gesendet": r"\Sent",
            "[Gmail]/Spam": r"\Junk",
            "[Gmail]/Papierkorb": r"\Trash",
        },
        junk="[Gmail]/Spam",
        trash="[Gmail]/Papierkorb",
        all_mail="[Gmail]/Alle Nachrichten",
        expunges_on_flag=True,
    ),
    "proton": Personality(
        "proton.me",
        folders={"All Mail": r"\All", "Spam": r"\Junk", "Trash": r"\Trash"},
        junk="Spam",
        prefix="Folders/",
        all_mail="All Mail",
    ),
    "icloud": Personality(
        "icloud.com",
        "IDLE UIDPLUS",
        {"Spam": r"\Noselect", "Junk": "", "Deleted Messages": ""},
        trash="Deleted Messages",
        login_is_local_part=True,
        terse=True,
    ),
    "microsoft": Personality(
        folders={"Projekte/Junk": "", "Junk-E-Mail": "", "Gel&APY-schte Elemente": ""},
        junk="Junk-E-Mail",
        trash="Gel&APY-schte Elemente",
    ),
    "yahoo": Personality("yahoo.com", folders={"Bulk": "", "Trash": ""}, junk="Bulk", muddled=True),
    "gmx": Personality(
        "gmx.de",
        folders={"Junk": "", "Spamverdacht": r"\Junk", "Gel&APY-scht": ""},
        junk="Spamverdacht",
        trash="Gel&APY-scht",
        hangs_up_on_idle=2,
    ),
    "webde": Personality(
        "web.de",
        folders={"Spam": r"\Junk", "Unbekannt": "", "Papierkorb": ""},
        junk="Unbekannt",
        trash="Papierkorb",
        login_is_local_part=True,
    ),
    "netease": Personality("163.com", "ID UIDPLUS", {"Junk": "", "Trash": ""}, needs_id=True),
    "prefixed": Personality(
        capabilities="IDLE MOVE NAMESPACE",
        folders={"Users.ben.Junk": r"\Junk", "Mail.Unerw&APw-nscht": "", "Mail.Trash": ""},
        junk="Mail.Unerw&APw-nscht",
        trash="Mail.Trash",
        prefix="Mail.",
        delimiter=".",
    ),
    "bare": Personality(
        capabilities="",
        folders={"INBOX.Spam": "", "INBOX.Trash": ""},
        junk="INBOX.Spam",
        trash="INBOX.Trash",
        prefix="INBOX.",
        delimiter=".",
    ),
}
