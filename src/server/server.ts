import { type Connection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { analyze } from "../language/parse.js";

export function serve(connection: Connection): void {
  const documents = new TextDocuments(TextDocument);
  connection.onInitialize(() => ({ capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental } }));
  documents.onDidChangeContent(({ document }) => {
    const diagnostics = analyze(document.getText()).diagnostics.map(
      ({ line, column, endColumn, code, message }) => ({
        range: {
          start: { line: line - 1, character: column - 1 },
          end: { line: line - 1, character: endColumn - 1 },
        },
        severity: 1 as const,
        source: "ispp",
        code,
        message,
      }),
    );
    void connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics });
  });
  documents.onDidClose(
    ({ document }) => void connection.sendDiagnostics({ uri: document.uri, diagnostics: [] }),
  );
  documents.listen(connection);
  connection.listen();
}
