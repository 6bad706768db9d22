using System.Net;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.DependencyInjection;

namespace DualScm.Grains.Hosting;

/// <summary>Stands in for Orleans' socket listeners, so that nothing can connect to an embedded silo.</summary>
internal sealed class NoListener(EndPoint address) : IConnectionListener
{
    private readonly TaskCompletionSource<ConnectionContext?> unbound = new();

    public EndPoint EndPoint => address;

    public static void ReplaceListeners(IServiceCollection services)
    {
        object?[] keys = [.. services
            .Where(service => service.ServiceType == typeof(IConnectionListenerFactory))
            .Select(service => service.ServiceKey)];
        foreach (object? key in keys)
        {
            services.AddKeyedSingleton<IConnectionListenerFactory>(key, new Factory());
        }
    }

    public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) =>
        new(unbound.Task);

    public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => DisposeAsync();

    public ValueTask DisposeAsync()
    {
        unbound.TrySetResult(null);
        return ValueTask.CompletedTask;
    }

    private sealed class Factory : IConnectionListenerFactory
    {
        public ValueTask<IConnectionListener> BindAsync(
            EndPoint endpoint, CancellationToken cancellationToken = default) =>
            new(new NoListener(endpoint));
    }
}
