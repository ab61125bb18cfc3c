import type * as vscode from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

export function languageClient(context: vscode.ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath("dist/server.js"), transport: TransportKind.ipc };
  // No scheme is named, so untitled and virtual documents are served too.
  return new LanguageClient("ispp", "ISPP", server, { documentSelector: [{ language: "ispp" }] });
}
