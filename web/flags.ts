// The command's flags as text: as the user types them, and as its messages suggest them.

/** As a shell splits them, with no expansion. */
export function splitWords(text: string): string[] {
  return (text.match(/(?:'[^']*'|"[^"]*"|\\.|\S)+/g) ?? []).map((word) =>
    word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"),
  );
}

export function quoteWord(word: string): string {
  return /^[\w.,+/:@%=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** The flag takes the place of an earlier one of its name. */
export function withFlag(options: string, flag: string): string {
  const words = splitWords(options);
  const added = splitWords(flag);
  const at = words.indexOf(added[0]);
  words.splice(at < 0 ? words.length : at, added.length, ...added);
  return words.map(quoteWord).join(" ");
}

const switches = "messages|pairs|ignore-case|normalize|skip-bad-lines";
const settings = [
  "columns|comments|country-code|format|input-header|missing|owner|quote|regroup|sheet|split|strip",
  "time-format|time-origin",
].join("|");
// Text in double quotes is from the user's files, and is passed over.
const flagOrText = new RegExp(`"[^"\\n]*"|--(${switches})\\b|--(${settings}) ('[^']*'|"[^"]*"|\\S+)`, "g");

/** The complete flags for reading that a message names, such as `--strip @`. */
export function remediesIn(message: string): string[] {
  const remedies = new Set<string>();
  for (const [, alone, name, written] of message.matchAll(flagOrText)) {
    if (alone) remedies.add(`--${alone}`);
    if (!name) continue;
    const value = splitWords(written.replace(/[,;.]$/, ""))[0] ?? "";
    const isPlaceholder = /^N$|^(SOURCE|OTHER|LABEL),/.test(value) || (name === "columns" && !/[,+]/.test(value));
    if (value && !isPlaceholder) remedies.add(`--${name} ${quoteWord(value)}`);
  }
  return [...remedies];
}
