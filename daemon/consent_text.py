"""What a person agrees to before their mailbox is connected (GDPR Art. 9(2)(a)).

Any change of the text raises VERSION, and everyone is asked again. Raise MINIMUM_VERSION as well
only where the change is material: it disconnects every mailbox until its owner agrees anew.
"""

VERSION = 1
MINIMUM_VERSION = 1

TEMPLATES = {
    "en": """\
unlure removes gambling mail from your mailbox. Using it can reveal something about your health, \
so it needs your explicit consent (Art. 9(2)(a) GDPR).

What is read. unlure logs in to your mailbox. It reads the headers, such as sender and subject, of \
the newest 200 messages and of all new ones in your inbox and spam folder, and of older mail only \
if you ask for a sweep. It reads the text of a message only where you switch that on, and never \
stores it.

What is deleted. Mail that is certainly gambling mail is deleted for good, unless you choose a \
gentler mode. Other blocked mail is marked as read and moved to the folder "Filtered" in your \
mailbox. You can restore it for {hold_days} days; then it is deleted for good. unlure can be \
wrong. It never removes mail that you have flagged, answered or restored.

What is kept. Your address and your password or sign-in, encrypted, until you withdraw. Your \
rules, encrypted, until you remove them. Time, sender and subject of blocked mail, encrypted, for \
{activity_days} days. For every mail, counts and yes-or-no marks, without any of its words, for \
{sample_days} days. A code for each restored mail, so that it stays. The time and version of this \
consent, with your IP address if you give it online. Nothing from your mail goes to anyone else \
unless you agree to that separately.

How to withdraw. You can withdraw at any time, without a reason, by removing the mailbox from \
unlure. That takes effect at once and erases your password. It does not affect what was done \
before. You can also have all your data erased; only a record that a consent existed remains, \
with nothing that points to you.""",
    "de": """\
unlure entfernt Glücksspiel-Mails aus deinem Postfach. Die Nutzung kann etwas über deine \
Gesundheit verraten. Deshalb ist deine ausdrückliche Einwilligung nötig (Art. 9 Abs. 2 lit. a \
DSGVO).

Was gelesen wird. unlure meldet sich an deinem Postfach an. Es liest die Kopfzeilen, etwa Absender \
und Betreff, der neuesten 200 und aller neuen Nachrichten im Posteingang und im Spam-Ordner, die \
älterer Mails nur, wenn du ein Aufräumen anforderst. Den Text einer Nachricht liest es nur, wenn \
du das einschaltest, und es speichert ihn nie.

Was gelöscht wird. Eindeutige Glücksspiel-Mails werden endgültig gelöscht, sofern du keinen \
sanfteren Modus wählst. Andere blockierte Mails werden als gelesen markiert und in den Ordner \
„Filtered“ in deinem Postfach verschoben. Du kannst sie {hold_days} Tage lang zurückholen; danach \
werden sie endgültig gelöscht. unlure kann sich irren. Mails, die du markiert, beantwortet oder \
zurückgeholt hast, entfernt es nie.

Was gespeichert wird. Deine Adresse und dein Passwort oder deine Anmeldung, verschlüsselt, bis du \
widerrufst. Deine Regeln, verschlüsselt, bis du sie entfernst. Zeit, Absender und Betreff \
blockierter Mails, verschlüsselt, für {activity_days} Tage. Zu jeder Mail Zahlen und \
Ja-Nein-Merkmale, ohne ein Wort daraus, für {sample_days} Tage. Ein Code für jede zurückgeholte \
Mail, damit sie bleibt. Zeitpunkt und Fassung dieser Einwilligung, mit deiner IP-Adresse, wenn du \
sie online erteilst. Nichts aus deinen Mails geht an Dritte, solange du dem nicht gesondert \
zustimmst.

Wie du widerrufst. Du kannst jederzeit und ohne Begründung widerrufen, indem du das Postfach aus \
unlure entfernst. Das wirkt sofort und löscht dein Passwort. Was bis dahin geschah, bleibt davon \
unberührt. Du kannst auch alle deine Daten löschen lassen; dann bleibt nur der Vermerk, dass es \
eine Einwilligung gab, ohne Bezug zu dir.""",
}


def render(language: str, *, hold_days: float, activity_days: float, sample_days: float) -> str:
    return TEMPLATES[language].format(
        hold_days=f"{hold_days:g}",
        activity_days=f"{activity_days:g}",
        sample_days=f"{sample_days:g}",
    )
