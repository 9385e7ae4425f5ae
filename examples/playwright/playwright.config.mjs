// The fixture needs none of this. It picks the browser, and keeps it on this machine.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium"));

export default {
  use: {
    launchOptions: {
      // With neither, Playwright takes the browser that `npx playwright install` downloads.
      executablePath: process.env.CHROMIUM || onPath.find(existsSync),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      ],
    },
  },
};
