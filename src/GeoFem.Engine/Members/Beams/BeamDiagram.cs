using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>The forces along a beam at its nodes. Each element has its own stations, so a jump shows as one.</summary>
internal static class BeamDiagram
{
    public static void Write(MemberReport report, Beam beam, PartBlock block, SectionLaw[] laws)
    {
        Resultant[] resultants = [Resultant.Axial, Resultant.Shear, Resultant.Moment, .. beam.IsShell ? (Resultant[])[Resultant.HoopForce, Resultant.HoopMoment] : []];
        report.Declare(["N", "V", "M", .. beam.IsShell ? (string[])["N_hoop", "M_hoop"] : [], "rotation", .. laws[0] is LayeredSection ? (string[])["cracked", "crushed", "yielded"] : []]);
        for (int index = 0; index < block.Count; index++)
        {
            (BeamElement element, MemberSegment segment) = (beam.Elements[index], beam.Chain.Segments[index]);
            if (!segment.IsJoined)
            {
                report.Break();
            }

            for (int node = 0; node < element.NodeCount; node++)
            {
                double[] values =
                [
                    .. resultants.Select(resultant => beam.Spacing * ValueAt(beam, block, resultant, index, node)),
                    report.RotationOf(block.NodesOf(index)[element.NodeCount + node]),
                    .. (laws[index] as LayeredSection)?.DamageNear(node, block.StateOf(index)[(element.StressCount + 1)..]) ?? [],
                ];
                report.Add(segment.DistanceOf(node), segment.Nodes[node], values);
            }
        }
    }

    private static double ValueAt(Beam beam, PartBlock block, Resultant resultant, int index, int node)
    {
        BeamElement element = beam.Elements[index];
        double value = Vectors.Dot(element.RowAt(resultant, node), block.StateOf(index));
        return element.NodeCount > 2 || resultant == Resultant.Moment ? value : value + ((node - 0.5) * element.Length * SlopeOf(beam, block, resultant, index));
    }

    // Two nodes give one value for the element. Its slope is the lesser of those to its neighbours (minmod), which
    // follows a distributed load and leaves the jump at a point load or a corner as it is.
    private static double SlopeOf(Beam beam, PartBlock block, Resultant resultant, int index)
    {
        MemberSegment[] segments = beam.Chain.Segments;
        double? SlopeBefore(int next) =>
            next > 0 && next < segments.Length && segments[next].IsJoined && Math.Abs(Chord(next - 1).AngleTo(Chord(next))) < 0.3
                ? 2 * (Value(next) - Value(next - 1)) / (segments[next].Length + segments[next - 1].Length)
                : null;

        (double? behind, double? ahead) = (SlopeBefore(index), SlopeBefore(index + 1));
        (behind, ahead) = (behind ?? SlopeBefore(index + 2), ahead ?? SlopeBefore(index - 1));
        return behind * ahead > 0 && (SlopeBefore(index) ?? SlopeBefore(index + 1)) is not null ? Math.MinMagnitude(behind!.Value, ahead!.Value) : 0;

        Point Chord(int element) => segments[element].Points[1] - segments[element].Points[0];

        double Value(int element) => block.StateOf(element)[beam.Elements[element].IndexOf(resultant, 0)];
    }
}
