using DualScm.Benchmarks.Kernels;
using DualScm.Benchmarks.Measuring;
using DualScm.Benchmarks.Studies;

OrderedDictionary<string, Action> studies = new()
{
    ["peers"] = PeerStudy.RunDolfinx,
    ["source"] = SourceStudy.Run,
    ["lake"] = LakeStudy.Run,
    ["startup"] = StartupStudy.Run,
    ["freefem"] = PeerStudy.RunFreeFem,
    ["scaling"] = ScalingStudy.Run,
    ["phases"] = PhaseStudy.Run,
    ["sweeps"] = SweepStudy.Run,
    ["domains"] = DomainStudy.Run,
    ["kinks"] = KinkStudy.Run,
    ["memory"] = MemoryStudy.Run,
    ["inputs"] = InputStudy.Run,
    ["bars"] = ErrorBarStudy.Run,
    ["answers"] = AnswerStudy.Run,
    ["kernels"] = KernelBenchmarks.Run,
    ["cluster"] = () => Console.Write(Measured.Command(2, "benchmarks/cluster.sh").Output),
};
if (args.Except(studies.Keys).FirstOrDefault() is string unknown)
{
    Console.Error.WriteLine($"There is no benchmark '{unknown}'. Choose from {string.Join(", ", studies.Keys)}.");
    return 2;
}

foreach (string name in args.Length > 0 ? args : [.. studies.Keys])
{
    Console.WriteLine($"\n## {name}\n");
    studies[name]();
}

return 0;
