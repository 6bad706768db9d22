using System.Diagnostics.CodeAnalysis;
using Polly;
using Polly.Registry;

namespace DualScm.Grains.Hosting;

/// <summary>
/// Stands in for the policies by which Orleans retries placing a grain. A lone silo has no placement that could fail,
/// and they are slow to set up.
/// </summary>
internal sealed class NoRetries : ResiliencePipelineProvider<string>
{
    public override bool TryGetPipeline(string key, [NotNullWhen(true)] out ResiliencePipeline? pipeline) =>
        (pipeline = ResiliencePipeline.Empty) is not null;

    public override bool TryGetPipeline<TResult>(
        string key, [NotNullWhen(true)] out ResiliencePipeline<TResult>? pipeline) =>
        (pipeline = ResiliencePipeline<TResult>.Empty) is not null;
}
