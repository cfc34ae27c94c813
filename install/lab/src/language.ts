/** Nook for CodeMirror. It splits text as `nook.syntax.Lexer` does, and a test holds it to that. */

import { LanguageSupport, StreamLanguage, StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set(
  `and await break catch continue defer do else export extend finally for function if import in
   not or return switch throw try when while with`.split(/\s+/),
);
const CONSTANTS = new Map([
  ["true", "bool"],
  ["false", "bool"],
  ["null", "null"],
  ["this", "self"],
  ["self", "self"],
]);

const PART = String.raw`[_\p{L}\p{Nd}\p{Mn}\p{Mc}]`;
const WORD = new RegExp(String.raw`^[_\p{L}]${PART}*`, "u");
const DIGITS = new RegExp(String.raw`^\d${PART}*(\.\d${PART}*)?`, "u");
const EXPONENT = new RegExp(String.raw`^[-+]\d${PART}*`, "u");
const SPACE = /^[\t\r\f\p{Zs}]+/u;
const FOREIGN = /^(===|!==|\*\*=|\?\?=|\|\|=|&&=|>>>|=>|->|=<|<>|<<|>>|\|>|\+\+)/;
const OPERATOR = /^(\.\.[.<]?|\?\?|&&|\|\||\*\*|:=|[-+*/%=!<>]=?|\|)/;
const ESCAPE = /^\\(u\{[\da-f]+\}|u[\da-f]{4}|x[\da-f]{2}|[^])/iu;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}", "#{": "}" };

/** How many unclosed brackets a closing one may pass over to find its partner. */
const REACH = 8;

interface Quote {
  mark: string;
  raw: boolean;
}

/** An open bracket. They form a list that never changes, so that a state is cheap to copy. */
interface Bracket {
  closer: string;
  /** The indentation of the line that opened it. */
  indent: number;
  /** The string that goes on after it, if it is an insertion. */
  quote: Quote | null;
  outer: Bracket | null;
}

interface State {
  open: Bracket | null;
  quote: Quote | null;
  inComment: boolean;
  afterDot: boolean;
  /** Whether only a cell's options, such as `#| echo: false`, have come since it began. */
  atTop: boolean;
  indent: number;
}

function token(stream: StringStream, state: State): string | null {
  if (stream.sol() && !state.quote && !state.inComment) {
    state.indent = stream.indentation();
  }
  if (state.atTop && stream.match(/^#[!|].*/)) {
    return "meta";
  }
  state.atTop =
    (stream.sol() && !state.quote && !state.inComment && /^\/\/ %%/.test(stream.string)) ||
    (state.atTop && stream.string.startsWith("//|"));
  const style = state.inComment
    ? comment(stream, state)
    : state.quote
      ? string(stream, state, state.quote)
      : code(stream, state);
  if (stream.eol() && state.quote?.mark.length === 1) {
    state.quote = null;
  }
  return style;
}

function comment(stream: StringStream, state: State): string {
  state.inComment = !stream.match(/^[^]*?\*\//);
  if (state.inComment) {
    stream.skipToEnd();
  }
  return "comment";
}

function string(stream: StringStream, state: State, quote: Quote): string {
  const inserts = !quote.raw && quote.mark !== "'";
  if (!quote.raw && stream.match(ESCAPE)) {
    return "escape";
  } else if (inserts && stream.match("${")) {
    state.open = { closer: "}", indent: state.indent, quote, outer: state.open };
    state.quote = null;
    return "insertion";
  } else if (stream.match(quote.mark)) {
    state.quote = null;
  } else {
    stream.next();
    stream.eatWhile(/[^\\$"']/);
  }
  return "string";
}

function code(stream: StringStream, state: State): string | null {
  if (stream.match(SPACE)) {
    return null;
  } else if (stream.match("//")) {
    stream.skipToEnd();
    return "comment";
  } else if (stream.match("/*")) {
    return comment(stream, state);
  }
  const afterDot = state.afterDot;
  state.afterDot = false;
  if (stream.match(/^r?("""|"|')/)) {
    const raw = stream.current().startsWith("r");
    state.quote = { mark: stream.current().slice(raw ? 1 : 0), raw };
    return "string";
  } else if (stream.match(DIGITS)) {
    if (/^(?!0x).*e$/i.test(stream.current())) {
      stream.match(EXPONENT);
    }
    return "number";
  } else if (stream.match(WORD)) {
    return afterDot ? "propertyName" : word(stream);
  }
  return sign(stream, state);
}

function word(stream: StringStream): string {
  const text = stream.current();
  if (KEYWORDS.has(text)) {
    return "keyword";
  }
  return CONSTANTS.get(text) ?? (stream.peek() === "(" ? "variableName.function" : "variableName");
}

function sign(stream: StringStream, state: State): string {
  if (stream.match(FOREIGN)) {
    return "invalid";
  } else if (stream.match(OPERATOR)) {
    return "operator";
  } else if (stream.match(/^\??\./)) {
    state.afterDot = true;
    return "punctuation";
  } else if (stream.match(/^[,;:]/)) {
    return "punctuation";
  } else if (stream.match(/^(#?\{|[([])/)) {
    const closer = CLOSERS[stream.current()]!;
    state.open = { closer, indent: state.indent, quote: null, outer: state.open };
    return "bracket";
  } else if (stream.match(/^[)\]}]/)) {
    return close(stream.current(), state);
  }
  stream.match(/^(#[^]*|[^])/u);
  return "invalid";
}

function close(closer: string, state: State): string {
  let open = state.open;
  for (let passed = 0; open && passed < REACH; passed++, open = open.outer) {
    if (open.closer === closer) {
      state.open = open.outer;
      state.quote = open.quote;
      state.indent = open.indent;
      return open.quote ? "insertion" : "bracket";
    } else if (open.quote) {
      break;
    }
  }
  return "bracket";
}

const language = StreamLanguage.define<State>({
  name: "nook",
  startState: () => ({
    open: null,
    quote: null,
    inComment: false,
    afterDot: false,
    atTop: true,
    indent: 0,
  }),
  copyState: (state) => ({ ...state }),
  token,
  indent(state, after, { unit }) {
    if (state.quote || state.inComment) {
      return null;
    } else if (state.open && after.startsWith(state.open.closer)) {
      return state.open.indent;
    }
    const continues = /^(\||\??\.[^.])/.test(after);
    return (state.open ? state.open.indent + unit : 0) + (continues ? unit : 0);
  },
  // Jupyter's themes colour only some tags.
  tokenTable: { insertion: tags.operator, escape: tags.special(tags.string) },
  languageData: {
    commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
    closeBrackets: { brackets: ["(", "[", "{", "'", '"', '"""'], stringPrefixes: ["r"] },
    indentOnInput: /^\s*[)\]}|]$/,
  },
});

export const nook = new LanguageSupport(language);
