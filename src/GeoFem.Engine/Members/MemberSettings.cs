using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>Values that have been checked against their declaration: a member's parameters, or a stage's actions on it.</summary>
internal sealed class MemberSettings(Member member, Model model, IReadOnlyDictionary<string, ParameterValue> given)
{
    public Member Member { get; } = member;

    public Model Model { get; } = model;

    /// <summary>Which parameters are given, with the choices, tables and units.</summary>
    public LawSettings Given { get; } = new(given, model.Units.Scale);

    /// <summary>A number at a point: that given, or the default, or NaN.</summary>
    /// <exception cref="ParameterException">It is out of bounds there.</exception>
    public double Number(Parameter parameter, Point at) =>
        given.GetValueOrDefault(parameter.Name) is Quantity quantity ? BoundMaterial.ValueAt(parameter, quantity, at.X, at.Y) : parameter.Default ?? double.NaN;

    /// <summary>A number that belongs to the member as a whole.</summary>
    /// <exception cref="ParameterException">It is given as varying with position.</exception>
    public double Number(Parameter parameter) => given.GetValueOrDefault(parameter.Name) is null or Uniform
        ? Number(parameter, default)
        : throw new ParameterException(parameter.Name, $"'{parameter.Name}' cannot vary with position.", "Give one number.");

    /// <summary>The name that a parameter gives, of a line or another member; null if it is absent.</summary>
    public string? NameOf(Parameter parameter) => (given.GetValueOrDefault(parameter.Name) as Choice)?.Word;
}
