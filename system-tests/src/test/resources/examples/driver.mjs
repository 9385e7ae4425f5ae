// Makes one call of links.mjs for each line of JSON, at the time that the line gives, and prints the result.
import { createInterface } from "node:readline";
import { Links } from "../../../../../examples/node/links.mjs";

const links = new Links({
  database: process.env.TREDICT_DATABASE,
  baseUrl: process.env.TREDICT_BASE_URL,
  clientId: process.env.TREDICT_CLIENT_ID,
  clientSecret: process.env.TREDICT_CLIENT_SECRET,
});

for await (const line of createInterface(process.stdin)) {
  const { now, call, args } = JSON.parse(line);
  Date.now = () => now;
  try {
    console.log(JSON.stringify((await links[call](...args)) ?? null));
  } catch (error) {
    console.log(JSON.stringify({ thrown: error.message }));
  }
}
