using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>
/// Splits the mesh along all interfaces at once. The elements round a node fall into fans that are joined through
/// uncut edges, and each fan gets a node of its own. Tips, branches and crossings then need no rules of their own.
/// </summary>
internal sealed class Splitter(Layout layout)
{
    private readonly Mesh whole = layout.Ground.Whole;
    private readonly Cuts cuts = new();
    private readonly Dictionary<(int, int), Layer> layers = [];
    private readonly Dictionary<ElementSide, Interface> owners = [];
    private readonly HashSet<(int, int)> cutEdges = [];

    // For each node on a member, an element there that the member is bonded to.
    private readonly Dictionary<int, int> bonded = [];

    public Cuts Split()
    {
        FindLayers();
        foreach (Interface joint in layout.Parts.OfType<Interface>())
        {
            try
            {
                Cut(joint);
            }
            catch (ParameterException fault)
            {
                layout.Problems.Error([.. joint.Path, fault.Parameter], fault.Cause, fault.Remedy);
            }
        }

        layout.Problems.ThrowIfAny();
        FindBonds();
        foreach (IGrouping<int, Face> faces in cuts.Faces.Values.SelectMany(face => WholeNodes(face.Side).Select(node => (node, face))).GroupBy(at => at.node, at => at.face))
        {
            SplitNode(faces.Key, [.. faces]);
            layout.Tracer.Redirect(faces.Key, faces.Key);
        }

        Dictionary<(string Line, int Node), int> held = [];
        foreach (Face face in cuts.Faces.Values)
        {
            face.Inner = layout.NodesOf(face.Side);
            face.Outer = face.Layer switch
            {
                null => [.. layout.NodesOf(whole.Topology.Across(face.Side)!.Value).Reverse()],
                { Members: [] } => Array.ConvertAll(WholeNodes(face.Side), node => HeldNode(face.Layer.Restraints[0], node)),
                _ => WholeNodes(face.Side),
            };
            foreach (int node in face.Layer is null ? [] : face.Outer)
            {
                cuts.Carriers.TryAdd(node, []);
                cuts.Carriers[node].Add(face);
            }
        }

        return cuts;

        // Each restraint has its own nodes, so that a wall can move along the base that it meets.
        int HeldNode(string line, int node) => held.TryGetValue((line, node), out int own) ? own : held[(line, node)] = layout.AddNode(whole.Points[node]);
    }

    private static ElementSide Either(LineEdge edge) => edge.Left ?? edge.Right!.Value;

    private static IEnumerable<LineEdge> InGround(MeshLine? line) => line?.Edges.Where(edge => edge.Left is not null || edge.Right is not null) ?? [];

    private (int, int) KeyOf(ElementSide side) => whole.Topology.Corners(side) is var (from, to) && from < to ? (from, to) : (to, from);

    private int[] WholeNodes(ElementSide side) => Cuts.WholeNodes(whole, side);

    private Layer LayerOn(LineEdge edge) => layers.GetValueOrDefault(KeyOf(Either(edge))) ?? (layers[KeyOf(Either(edge))] = new Layer([], []));

    private void FindLayers()
    {
        foreach ((int index, Part part) in layout.Parts.Index().Where(entry => entry.Item is { Turn: > 0, NeedsEdges: true }))
        {
            foreach (LineEdge edge in InGround(layout.Lines.Peek(part.Settings.Member.Line)))
            {
                LayerOn(edge).Members.Add(index);
            }
        }

        Model model = layout.Ground.Model;
        IEnumerable<string> supported = model.Stages.Select(stage => stage.Supports).Prepend(model.Supports).SelectMany(supports => supports?.Where(support => support.Value != Directions.None) ?? [])
            .Select(support => support.Key);
        IEnumerable<MeshLine?> usual = model.Supports is null ? [layout.Lines.BoxSide("bottom"), layout.Lines.BoxSide("left"), layout.Lines.BoxSide("right")] : [];
        foreach (MeshLine? line in supported.Concat(model.Stages.SelectMany(stage => stage.Displacements.Keys)).Distinct().Select(layout.Lines.Peek).Concat(usual))
        {
            foreach (LineEdge edge in InGround(line))
            {
                LayerOn(edge).Restraints.Add(line!.Name);
            }
        }
    }

    private void Cut(Interface joint)
    {
        if (layout.Tracer.Trace(joint) is not { } line)
        {
            return;
        }

        (string name, bool hasLayer) = (joint.Settings.Member.Line, false);
        foreach (LineEdge edge in line.Segments.Where(segment => segment.IsInGround).Select(segment => new LineEdge(segment.Left, segment.Right)))
        {
            (int, int) key = KeyOf(Either(edge));
            Layer? layer = layers.GetValueOrDefault(key);
            hasLayer |= layer is not null;
            if (layer is null && edge is { Left: not null, Right: not null })
            {
                Add(joint, edge.Left, edge.Right, null);
                owners.TryAdd(edge.Right.Value, joint);
            }
            else if (layer is not null)
            {
                Add(joint, joint.Side == "right" ? null : edge.Left, edge.Right, layer);
                Add(joint, joint.Side == "left" ? null : edge.Right, edge.Left, layer);
            }
        }

        if (!owners.ContainsValue(joint))
        {
            throw hasLayer
                ? new ParameterException("side", $"There is no ground to the {joint.Side} of line '{name}'.", "Left and right are seen along the line from its first point. Remove 'side', or give the other.")
                : new ParameterException("line", $"Interface '{joint.Name}' has nothing to join: no edge of line '{name}' has ground on both sides, a member or a support.", "Support the line, move it in a stage, or put a member on it.");
        }

        if (!hasLayer && joint.Side != "both")
        {
            throw new ParameterException("side", $"'side' has no effect, since no member or support lies on line '{name}'.", "Remove it.");
        }

        bool linesMember = cuts.Faces.Values.Any(face => face.Owner == joint && face is { Across: >= 0, Layer.Members.Count: > 0 });
        joint.Settings.Given.Refuse("without a member inside the ground", linesMember ? [] : [InterfaceParameters.Tip]);
    }

    private void Add(Interface joint, ElementSide? face, ElementSide? across, Layer? layer)
    {
        if (face is not { } side)
        {
            return;
        }

        if (!owners.TryAdd(side, joint))
        {
            throw new ParameterException(
                "line", $"Interfaces '{owners[side].Name}' and '{joint.Name}' overlap at {layout.Ground.EndsOf(side).From}.", "Shorten one of them, or give them different sides of a member.");
        }

        cuts.Faces[side] = new Face(joint, side, across?.Element ?? -1, layer);
        cutEdges.Add(KeyOf(side));
    }

    private void FindBonds()
    {
        foreach (((int from, int to), _) in layers.Where(layer => layer.Value.Members.Count > 0 && !cutEdges.Contains(layer.Key)))
        {
            ElementSide side = whole.Topology.LeftOf(from, to) ?? whole.Topology.LeftOf(to, from)!.Value;
            Array.ForEach(WholeNodes(side), node => bonded.TryAdd(node, side.Element));
        }
    }

    private void SplitNode(int node, Face[] faces)
    {
        int[] elements = [.. whole.Topology.ElementsAt(node)];
        var fans = new DisjointSets(new int[elements.Length]);
        for (int i = 0; i < elements.Length; i++)
        {
            for (int edge = 0; edge < whole.ReferenceOf(elements[i]).CornerCount; edge++)
            {
                var side = new ElementSide(elements[i], edge);
                if (!cutEdges.Contains(KeyOf(side)) && WholeNodes(side).Contains(node) && whole.Topology.Across(side) is { } across)
                {
                    fans.Join(i, Array.IndexOf(elements, across.Element));
                }
            }
        }

        // The ground behind a one-sided interface is one with the member, so a joint in it is closed there.
        Face[] onMember = Array.FindAll(faces, face => face.Layer is { Members.Count: > 0 });
        int[] backs = [.. onMember.Where(face => whole.Topology.Across(face.Side) is { } back && !cuts.Faces.ContainsKey(back)).Select(face => Array.IndexOf(elements, face.Across))];
        Array.ForEach(backs, back => fans.Join(back, backs[0]));
        int keeper = backs.Length > 0 ? fans.Find(backs[0]) : Keeper(node, onMember, element => fans.Find(Array.IndexOf(elements, element)), elements[0]);
        int[] nodeOfFan = new int[elements.Length];
        for (int i = 0; i < elements.Length; i++)
        {
            int fan = fans.Find(i);
            if (fan != keeper)
            {
                nodeOfFan[fan] = fan == i ? layout.AddNode(whole.Points[node]) : nodeOfFan[fan];
                layout.Reconnect(elements[i], whole.NodesOf(elements[i]).IndexOf(node), nodeOfFan[fan]);
            }
        }
    }

    // The fan that keeps the node, and so shares it with any member there; -1 if the member has it alone.
    private int Keeper(int node, Face[] onMember, Func<int, int> fanOf, int first)
    {
        if (onMember.Length == 0)
        {
            return fanOf(bonded.GetValueOrDefault(node, first));
        }

        bool isTip = onMember is [{ Across: >= 0 } left, var right] && left.Across == right.Side.Element && fanOf(left.Across) == fanOf(left.Side.Element);
        return isTip && (bonded.ContainsKey(node) || Array.TrueForAll(onMember, face => !face.Owner.HasFreeTips)) ? fanOf(onMember[0].Across) : -1;
    }
}
