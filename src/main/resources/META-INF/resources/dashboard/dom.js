// Pages are built from nodes and text, never from markup, so that a user's text stays text.

/** Makes an element. A child that is a string becomes a text node. */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

export function svgElement(tag, attributes = {}, ...children) {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

/** Shows a template as the page, and returns its elements by their data-slot names. */
export function showTemplate(id) {
  const page = document.getElementById('page');
  page.replaceChildren(document.getElementById(id).content.cloneNode(true));
  return Object.fromEntries([...page.querySelectorAll('[data-slot]')].map(node => [node.dataset.slot, node]));
}

/** Replaces only the children that differ, so that a refresh leaves focus, selection and a click under way alone. */
export function updateChildren(parent, wanted) {
  wanted.forEach((node, index) => {
    const present = parent.childNodes[index];
    if (!present) parent.append(node);
    else if (present.isEqualNode(node)) return;
    else if (present.hasChildNodes() && present.cloneNode().isEqualNode(node.cloneNode())) {
      updateChildren(present, [...node.childNodes]);
    } else present.replaceWith(node);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

/** Shows the message in the node, or hides the node when there is none. */
export function showMessage(node, message) {
  node.textContent = message ?? '';
  node.hidden = !message;
}

export function jobAddress(id) {
  return `#/job/${encodeURIComponent(id)}`;
}

export function jobLink(id) {
  return element('a', { class: 'job-link user-text', href: jobAddress(id), title: id }, id);
}

export function badge(job) {
  const stage = job.status ?? job.state;
  return element('span', { class: 'badge', 'data-stage': stage }, stage);
}
