const LETTERS_WITH_CASE = /[a-z\u00c0-\u017e\u0370-\u0377\u03b1-\u03c9\u0430-\u044f\uff42-\uff5a]/g;
const LETTERS_WITHOUT_PAIR: Readonly<Record<string, string>> = { "\u0130": "i", "\u0131": "I", "\u0149": "N" };

/** Maps a letter to whichever of its cases has the lower code, for just the letters that openNURBS does this for. */
export function foldCase(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toUpperCase();
  return text.replace(LETTERS_WITH_CASE, (letter) => {
    const [upper, lower] = [letter.toUpperCase(), letter.toLowerCase()];
    const isPair = upper.length === 1 && upper.toLowerCase() === lower;
    return LETTERS_WITHOUT_PAIR[letter] ?? (isPair ? [upper, lower].sort()[0] : letter);
  });
}

/** The same for the keys of user text, which openNURBS compares in a way that pairs three letters otherwise. */
export function foldKey(key: string): string {
  return key.replaceAll("\u0130", "I").replace(/[^\u0131\u0149]+/g, foldCase);
}
