// Numbers as people type and paste them. Whatever could be read in two ways is refused.

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const REAL = new RegExp(`^[+-]?${UNSIGNED}$`, "i");
const COMPLEX = new RegExp(String.raw`^(?:([+-]?${UNSIGNED})(?=[+-]))?([+-]?)(${UNSIGNED})?[ij]$`, "i");
const PAIR = /^\[([^,]*),([^,]*)\]$/;
const ENTRY = /\[[^[\]]*\]|[^\s,;]+/g;

const plain = (text) => text.replaceAll("\u2212", "-").trim();
const quoted = (text) => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;

export function real(typed) {
  const text = plain(typed);
  const value = REAL.test(text) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new Error(`${quoted(text)} is not a number such as 0.25 or 1e-6`);
  return value;
}

/** Reads "1, 2, 1", one number a line, "1+2j" or a JSON list into entries that are numbers or pairs. */
export function list(typed) {
  let text = plain(typed);
  if (text.startsWith("[") && text.endsWith("]") && !/^\[[^[\]]*\]./s.test(text)) {
    text = text.slice(1, -1);
  } else if (isTable(text)) {
    throw new Error("this may be a table or have decimal commas; give one list with decimal points, such as 0.5, 1+2j");
  }
  return (text.match(ENTRY) ?? []).map(entry);
}

export function listText(entries) {
  const complex = ([re, im]) => `${re}${im < 0 ? "" : "+"}${im}j`;
  return entries.map((one) => (Array.isArray(one) ? complex(one) : one)).join(", ");
}

function isTable(text) {
  if (text.includes("[")) return false;
  const lines = text.split(/\s*\n\s*/);
  const hasColumns = lines.length > 1 && lines.slice(0, -1).some((line) => /[\s,;]/.test(line) && !line.endsWith(","));
  return hasColumns || (/\d,\d/.test(text) && /;|\d[ \t]+[-\d]/.test(text));
}

function entry(text) {
  const pair = PAIR.exec(text);
  if (pair) return [real(pair[1]), real(pair[2])];
  const bare = text.replace(/^\((.*)\)$/, "$1");
  const complex = COMPLEX.exec(bare);
  return complex ? [real(complex[1] ?? "0"), real(complex[2] + (complex[3] ?? "1"))] : real(bare);
}
