namespace DualScm.Grains.Contracts;

/// <summary>The grains of which a cluster has one.</summary>
internal static class Singletons
{
    public static IDispatcherGrain Dispatcher(this IGrainFactory grains) => grains.GetGrain<IDispatcherGrain>(0);

    public static ICatalogGrain Catalog(this IGrainFactory grains) => grains.GetGrain<ICatalogGrain>(0);

    public static IPieceGrain Pieces(this IGrainFactory grains) => grains.GetGrain<IPieceGrain>(0);
}
