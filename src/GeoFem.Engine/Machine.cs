using GeoFem.Compute;

namespace GeoFem.Engine;

/// <summary>What a run computes with: its threads, its SIMD width, its clock and its way of being stopped.</summary>
internal sealed record Machine(WorkerTeam Team, SimdWidth Width, Profile Profile, CancellationToken Cancel);
