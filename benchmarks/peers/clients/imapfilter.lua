-- imapfilter idles on one mailbox, so there is a process for each.
options.certificates = false
options.hostnames = false
options.info = false

local inbox = IMAP({
    server = "127.0.0.1",
    port = tonumber(os.getenv("PORT")),
    username = os.getenv("ADDRESS"),
    password = os.getenv("PASSWORD"),
    ssl = "auto",
}).INBOX
inbox:check_status()
print("ready")
io.stdout:flush()

while true do
    local mails = inbox:select_all()
    if #mails == 0 then
        inbox:enter_idle()
    else
        for _, mail in ipairs(mails) do
            inbox[mail[2]]:fetch_header()
        end
        mails:delete_messages()
    end
end
