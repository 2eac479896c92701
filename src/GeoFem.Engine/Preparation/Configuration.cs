using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A line that is held in some directions, and how far it moves in them during the stage.</summary>
/// <param name="Line">The line.</param>
/// <param name="Directions">The directions held.</param>
/// <param name="Movement">Null for a support; otherwise the movement of this stage, which is none in later ones.</param>
internal sealed record Restraint(MeshLine Line, Directions Directions, Movement? Movement = null);

/// <summary>A load on the ground that is active.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Load">The load.</param>
/// <param name="Stage">The position of the stage that gave it.</param>
internal sealed record PlacedLoad(string Name, Load Load, int Stage)
{
    /// <summary>The sides that a line load acts on, one for each edge.</summary>
    public ElementSide[] Sides { get; init; } = [];

    /// <summary>Where a point load acts.</summary>
    public MeshLocation? Point { get; init; }

    /// <summary>Where a point load acts instead, if a member is there.</summary>
    public MemberPoint? OnMember { get; init; }

    /// <summary>The segments of members that carry a line load where there is no active ground.</summary>
    public MemberSpan[] Spans { get; init; } = [];

    /// <summary>Whether a pressure on those pushes to the left of its line; null until that is settled.</summary>
    public bool? PushesLeft { get; init; }
}

/// <summary>What stands and acts at the end of a stage. It follows from the model alone, so all of it is checked before anything is solved.</summary>
/// <param name="Active">For each region, whether it is there.</param>
/// <param name="Materials">The material of each region.</param>
/// <param name="Released">For each region, how much of its support to the ground is gone; 1 unless it is partly held.</param>
/// <param name="Water">The groundwater.</param>
/// <param name="Restraints">The supports, then the prescribed displacements from the oldest to the newest.</param>
internal sealed record Configuration(bool[] Active, Material[] Materials, double[] Released, WaterTable Water, Restraint[] Restraints)
{
    /// <summary>For each member, whether it is switched on.</summary>
    public bool[] ActiveMembers { get; init; } = [];

    public PlacedLoad[] Loads { get; init; } = [];

    public Acceleration PseudoStatic { get; init; }

    /// <summary>The position of the stage that gave the pseudo-static acceleration.</summary>
    public int PseudoStaticStage { get; init; } = -1;

    /// <summary>Whether that stage gave no loads, so that a load factor of it applies to the acceleration.</summary>
    public bool PseudoStaticIsScaled { get; init; }
}
