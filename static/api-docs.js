// What Swagger UI leaves out for keyboards and screen readers. This runs before django-ninja starts it.

// Turn off its highlighting, which has too little contrast, and takes seconds over a long answer.
const settings = document.getElementById("swagger-settings");
settings.textContent = JSON.stringify({ ...JSON.parse(settings.textContent), syntaxHighlight: false });

const NAMES = {
  "textarea.body-param__text": "Request body",
  ".copy-to-clipboard > button": "Copy to the clipboard",
  ".parameters :is(input, select)": "Parameter",
};

new MutationObserver(() => {
  const all = (selector) => document.querySelectorAll(`#swagger-ui ${selector}`);
  // Disable the link inside each button, which would be two controls in one place. The button sets the same address.
  for (const link of all(".opblock-summary-control a[href]")) link.removeAttribute("href");
  for (const block of all(":is(.microlight, pre, .table-container, .responses-inner):not([tabindex], .version)")) block.tabIndex = 0;
  for (const [selector, name] of Object.entries(NAMES)) {
    for (const control of all(`${selector}:not([aria-label])`)) {
      control.ariaLabel = control.closest("[data-param-name]")?.dataset.paramName ?? name;
    }
  }
}).observe(document.getElementById("swagger-ui"), { childList: true, subtree: true });
