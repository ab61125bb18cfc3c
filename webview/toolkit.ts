// The toolkit was archived in January 2025. Only this file imports it, so only this file would have to change.

import { provideVSCodeDesignSystem, vsCodeButton } from "@vscode/webview-ui-toolkit";

provideVSCodeDesignSystem().register(vsCodeButton());

export function button(text: string, onClick: () => void): HTMLElement {
  const element = document.createElement("vscode-button");
  element.textContent = text;
  element.addEventListener("click", onClick);
  return element;
}
