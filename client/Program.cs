using System.CommandLine;

var root = new RootCommand("Convergence studies of the dual singular complement method.");
return await root.Parse(args).InvokeAsync();
