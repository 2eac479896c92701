using GeoFem.Materials;

namespace GeoFem.Engine;

/// <summary>A kind of member, declared once. The file reader, validation and the manual all come from it.</summary>
/// <param name="Name">The value of <c>type</c> in a model file.</param>
/// <param name="Summary">What it is, in a sentence.</param>
/// <param name="Parameters">What a member of it gives.</param>
/// <param name="Create">Makes the part, or throws <see cref="ParameterException"/>.</param>
internal sealed record MemberType(string Name, string Summary, Parameter[] Parameters, Func<MemberSettings, Part> Create)
{
    /// <summary>What a stage may do to a member of it, under <c>members</c>: prestress it, for one.</summary>
    public Parameter[] Actions { get; init; } = [];
}
