// `npm run bench` runs every benchmark, and `npm run bench -- NAME…` the named ones, each in a process of its own.
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { formatNumber } from "#shared/rf/format";

const words = process.argv.slice(2);

if (words[0] === "--one") {
  const { run } = await import(`./${words[1]}.bench.ts`);
  for (const { work, measured, unit, target, floor } of await run()) {
    const figures = `${formatNumber(measured)} ${unit} | ${Number(target.toPrecision(3))} ${unit}`;
    console.log(`| ${work} | ${figures} | ${measured <= target ? "met" : "MISSED"} | ${floor ?? ""} |`);
  }
} else {
  const all = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
  console.log("| work | measured | target | | floor or peer |\n| --- | --- | --- | --- | --- |");
  for (const name of words.length > 0 ? words : all) {
    const command = [...process.execArgv, "--expose-gc", import.meta.filename, "--one", name];
    execFileSync(process.execPath, command, { stdio: "inherit" });
  }
}
