/** Whether two JSON numbers have one value, however each is spelt. */
export function sameNumber(a: string, b: string): boolean {
  if (a === b) return true;
  const value = Number(a);
  if (value !== Number(b)) return false;
  // Some servers print 0.1 as 0.10000000000000001. Past 2^53, though, ids that differ round alike.
  return (value !== 0 && Math.abs(value) <= Number.MAX_SAFE_INTEGER) || exact(a) === exact(b);
}

/** The significant digits and the place of the point. */
function exact(text: string): string {
  const [mantissa = "", exponent = "0"] = text.replace("-", "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(first, end)}e${whole.length - first + Number(exponent)}`;
}
