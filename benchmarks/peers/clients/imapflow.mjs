// A bare imapflow client, which fetches the envelope of each new mail and deletes it.
import { readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { ImapFlow } from "imapflow";

const [port, caFile, pass, mailboxes, atATime] = process.argv.slice(2);
const secureContext = createSecureContext({ ca: readFileSync(caFile) });

async function watch(user) {
  const client = new ImapFlow({
    host: "127.0.0.1",
    port: Number(port),
    secure: true,
    tls: { secureContext },
    auth: { user, pass },
    logger: false,
    maxIdleTime: 29 * 60 * 1000,
    socketTimeout: 3600 * 1000,
  });
  let busy = false;
  client.on("exists", async () => {
    if (busy) return;
    busy = true;
    while (client.mailbox.exists > 0) {
      const mails = await client.fetchAll("1:*", { uid: true, envelope: true });
      await client.messageDelete(`${mails[0].uid}:${mails.at(-1).uid}`, { uid: true });
    }
    busy = false;
    // Left alone, it would wait 15 s before it idles again.
    client.idle();
  });
  await client.connect();
  await client.mailboxOpen("INBOX");
  client.idle();
}

let next = 0;
async function connect() {
  while (next < Number(mailboxes)) await watch(`bench${next++}@example.org`);
}
await Promise.all(Array.from({ length: Number(atATime) }, connect));
console.log("ready");
