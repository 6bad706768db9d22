using System.Text.Json;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Tests;

public sealed class PlanPackingTests
{
    [Fact]
    public async Task A_large_mesh_reaches_a_worker_on_another_silo_in_small_pieces_that_any_plan_shares()
    {
        // Packing does not look at the geometry.
        var random = new Random(1);
        var shape = new Shape(
            [.. Enumerable.Range(0, 100_000).Select(_ => new Point(random.NextDouble(), random.NextDouble()))],
            [],
            [.. Enumerable.Range(0, 600_000).Select(_ => random.Next(100_000))],
            []);
        var square = new Shape([new(0, 0), new(1, 0), new(1, 1), new(0, 1)], [[0, 1, 2, 3]], [], []);
        var mesh = new DomainDefinition(DomainDefinition.Of("mesh", null, square, ShapeNames.Counted).Key, shape);
        SweepPlan plan = Samples.Plan([270], [1]) with { Domains = [mesh] };
        var storage = new VolatileStorage();
        (StoredPlans home, StoredPlans other) = (new(storage, storage), new(storage, storage));

        (PackedPlan packed, Dictionary<string, Piece> pieces) = PlanPacking.Pack(plan);
        await Task.WhenAll(pieces.Select(piece => home.Pieces.TryAddAsync(piece.Key, piece.Value)));
        await home.AddAsync("sweep", new PackedSubmission(packed, NumericsVersion.Current, false, ""));
        SweepPlan stored = (await home.FindAsync("sweep"))!.Plan;
        byte[] message = JsonSerializer.SerializeToUtf8Bytes(home.Refer(stored.Domains[0]), Json.Options);
        var received = await other.OpenAsync<DomainDefinition>(JsonSerializer.Deserialize<PlanPart>(message)!);

        Assert.Equal(mesh.ComputeHash(), received.ComputeHash());
        Assert.Equal(plan.Configurations, stored.Configurations);
        Assert.InRange(message.Length, 0, 1 << 10);
        Assert.All(pieces.Values, piece => Assert.InRange(piece.Bytes.Length, 0, 1 << 20));
        Assert.Equal(packed.Parts, PlanPacking.Pack(Samples.Plan([355], [2]) with { Domains = [mesh] }).Plan.Parts);
    }
}
