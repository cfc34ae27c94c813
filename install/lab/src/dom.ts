/** Makes elements. A string among the children is always text, never markup. */

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

export function button(
  className: string,
  label: string,
  action: () => unknown,
  title = "",
): HTMLButtonElement {
  const made = element("button", className, label);
  made.type = "button";
  made.title = title;
  made.addEventListener("click", action);
  return made;
}

/** A sentence of the kernel's, in which backticks mark names. */
export function sentence(text: string): (Node | string)[] {
  return text.split("`").map((part, i) => (i % 2 ? element("code", "", part) : part));
}

/** The classes under which MathJax leaves a dollar sign alone. */
export const NO_MATHS = "mathjax_ignore tex2jax_ignore";
