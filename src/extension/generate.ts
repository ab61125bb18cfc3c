import * as vscode from "vscode";
import { GRAPH_TITLES, type GraphModel } from "../experiment/graphs.js";
import type { TargetKind } from "../experiment/targets.js";
import { askWhole, attempt, type Choice, choose, openUntitled } from "./dialogs.js";
import { isIspp } from "./sessions.js";
import type { TaskWorkers } from "./worker/tasks.js";

const TITLE = "Generate Problem";

const MODELS: readonly Choice<GraphModel>[] = [
  { value: "lattice", label: GRAPH_TITLES.lattice, description: "a grid, like streets" },
  { value: "er", label: GRAPH_TITLES.er, description: "any two nodes are as likely to be linked" },
  { value: "ba", label: GRAPH_TITLES.ba, description: "a few hubs and many leaves" },
  { value: "configuration", label: GRAPH_TITLES.configuration, description: "1 to 10 links at each node" },
];

const TARGETS: readonly Choice<TargetKind>[] = [
  { value: "path", label: "One path" },
  { value: "paths", label: "Several paths" },
  { value: "tree", label: "A spanning tree" },
  { value: "through", label: "All two-link paths through the busiest node" },
];

export async function generateProblem(workers: TaskWorkers): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  const here = isIspp(document)
    ? [{ value: document, label: "This file's network", description: "add targets to it" }]
    : [];
  const source = await choose<GraphModel | vscode.TextDocument>(TITLE, "Which network?", [
    ...MODELS,
    ...here,
  ]);
  if (source === undefined) {
    return;
  }
  const network = typeof source === "string" ? await askNetwork(source) : { document: source };
  const targets = network && (await choose(TITLE, "Which targets?", TARGETS));
  const count = targets === "paths" ? await askWhole(TITLE, "How many paths?", 5, 1) : 1;
  const seed =
    targets && count && (await askWhole(TITLE, "The seed: the same one gives the same problem.", 1, 0));
  if (!network || seed === undefined) {
    return;
  }

  if ("graph" in network) {
    const text = await attempt("Generating", "ISPP", (task) =>
      workers.run("generate", { ...network, targets, count, seed }, task),
    );
    if (text !== undefined) {
      await openUntitled(text);
    }
    return;
  }
  const { uri } = network.document;
  const text = network.document.getText();
  const longer = await attempt("Adding targets", vscode.workspace.asRelativePath(uri), (task) =>
    workers.run("addTargets", { text, targets, count, seed }, task),
  );
  if (longer === undefined) {
    return;
  }
  const edit = new vscode.WorkspaceEdit();
  edit.insert(uri, network.document.positionAt(Infinity), longer.slice(text.length));
  await vscode.workspace.applyEdit(edit);
}

async function askNetwork(
  graph: GraphModel,
): Promise<{ graph: GraphModel; nodes: number; directed: boolean } | undefined> {
  const nodes = await askWhole(TITLE, "How many nodes?", 50, 3);
  if (nodes === undefined) {
    return undefined;
  }
  const directed = await choose(TITLE, "Which kind of link?", [
    { value: false, label: "Two-way" },
    { value: true, label: "One-way" },
  ]);
  return directed === undefined ? undefined : { graph, nodes, directed };
}
