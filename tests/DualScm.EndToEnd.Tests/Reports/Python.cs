using System.Text.Json;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Reports;

/// <summary>Reads the product's files with the libraries that its users have.</summary>
internal static class Python
{
    private const string SystemPython = "/usr/bin/python3";

    /// <summary>Runs a script that needs <paramref name="module"/>, and gives its variable `result`.</summary>
    public static async Task<T> EvaluateAsync<T>(string module, string folder, string script)
    {
        // Debian's packages are for the system's Python, which need not be the first on the path.
        string python = File.Exists(SystemPython) ? SystemPython : Outside.Program("python3");
        Finished run = await ChildProcess.RunAsync(
            python, folder, "-c", $"import json, {module}\n{script}\nprint(json.dumps(result))");
        bool isMissing = run.Errors.Contains($"No module named '{module}'", StringComparison.Ordinal);
        Outside.Require(!isMissing, $"Python's {module}");
        run.Expect(0);
        return JsonSerializer.Deserialize<T>(run.Output)!;
    }
}
