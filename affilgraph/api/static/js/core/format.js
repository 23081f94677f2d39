// Numbers, years and countries as the reader sees them.

const LOCALE = "en-GB";
const MISSING = "–";
const countries = new Intl.DisplayNames(LOCALE, { type: "region" });

export function number(value, decimals = 0) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return value?.toLocaleString(LOCALE, digits) ?? MISSING;
}

/** Never rounds to all or nothing what is neither. */
export function percent(share) {
  if (!Number.isFinite(share)) return MISSING;
  if (share > 0 && share < 0.005) return "<1%";
  if (share < 1 && share >= 0.995) return ">99%";
  return `${Math.round(share * 100)}%`;
}

export function counted(count, singular, plural = `${singular}s`) {
  return `${number(count)} ${count === 1 ? singular : plural}`;
}

export function yearSpan(first, last) {
  if (!first && !last) return "";
  if (!first) return `until ${last}`;
  if (!last) return `since ${first}`;
  return String(first) === String(last) ? String(first) : `${first}–${last}`;
}

export function countryName(code) {
  return /^[A-Z]{2}$/.test(code) ? countries.of(code) : code;
}

export function placeName({ city, country }) {
  return [city, countryName(country)].filter(Boolean).join(", ");
}

export function capitalized(text) {
  return text && text[0].toUpperCase() + text.slice(1);
}

export function moment(timestamp) {
  return new Date(timestamp).toLocaleString(LOCALE, { dateStyle: "medium", timeStyle: "short" });
}

/** A command stores a file under the path that it was given. */
export function baseName(path) {
  return path.split(/[/\\]/).at(-1);
}
