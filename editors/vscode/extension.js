const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

exports.activate = () => {
  const command = workspace.getConfiguration("sug").get("command");
  client = new LanguageClient("sug", { command, args: ["lsp"] }, { documentSelector: ["sug"] });
  return client.start();
};

exports.deactivate = () => client?.stop();
