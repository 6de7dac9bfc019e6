// Users' text reaches the page only as text nodes.

export const byId = (id) => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function button(className, content, onClick) {
  const made = element("button", className, ...[content].flat());
  made.addEventListener("click", onClick);
  return made;
}
