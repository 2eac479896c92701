using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A place along a member, with the values there.</summary>
/// <param name="Piece">Successive stations of the same piece are joined.</param>
/// <param name="Distance">How far it is along the member's line.</param>
/// <param name="At">Where it is.</param>
/// <param name="Ux">Its displacement to the right.</param>
/// <param name="Uy">Its displacement upward.</param>
/// <param name="Values">One for each of <see cref="MemberResult.Quantities"/>.</param>
public sealed record MemberStation(int Piece, double Distance, Point At, double Ux, double Uy, IReadOnlyList<double> Values);

/// <summary>The state along a member at the end of a stage.</summary>
/// <param name="Member">The member, as the model gives it.</param>
/// <param name="Quantities">The names of its values, such as N, V and M.</param>
/// <param name="Stations">The places that have values, in order along it.</param>
public sealed record MemberResult(Member Member, IReadOnlyList<string> Quantities, IReadOnlyList<MemberStation> Stations)
{
    /// <summary>One quantity at every station.</summary>
    /// <exception cref="KeyNotFoundException">The member has no such quantity.</exception>
    public IReadOnlyList<double> this[string quantity] => Quantities.ToList().IndexOf(quantity) is >= 0 and int index
        ? [.. Stations.Select(station => station.Values[index])]
        : throw new KeyNotFoundException($"Member '{Member.Name}' has no quantity '{quantity}'; it has {string.Join(", ", Quantities)}.");
}
