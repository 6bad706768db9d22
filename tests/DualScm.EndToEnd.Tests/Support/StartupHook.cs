using System.Runtime.Loader;
using DualScm.EndToEnd.Tests.Support;

/// <summary>Runs inside a tool, before its Main. The runtime looks for this name, outside any namespace.</summary>
internal static class StartupHook
{
    public static void Initialize()
    {
        // Orleans reads the attributes of every loaded assembly, and those of this one are xunit's.
        string folder = Path.GetDirectoryName(typeof(StartupHook).Assembly.Location)!;
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Combine(folder, name.Name + ".dll") is var path && File.Exists(path)
                ? context.LoadFromAssemblyPath(path)
                : null;
        SolveHold.Install();
    }
}
