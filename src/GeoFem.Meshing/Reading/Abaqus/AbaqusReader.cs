using System.Globalization;
using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>Reads the nodes, elements, sets and surfaces of an Abaqus or CalculiX input file.</summary>
internal sealed class AbaqusReader(ByteScanner scanner)
{
    private readonly AbaqusLines lines = new(scanner);
    private readonly AbaqusScope top = new("");
    private readonly Dictionary<string, AbaqusScope> parts = new(StringComparer.OrdinalIgnoreCase), instances = new(StringComparer.OrdinalIgnoreCase);

    // The parts, assemblies and instances that have begun and not yet ended.
    private readonly Stack<(AbaqusKeyword Keyword, AbaqusScope Scope)> open = [];

    private AbaqusScope Scope => open.Count > 0 ? open.Peek().Scope : top;

    public RawMesh Read()
    {
        while (lines.NextKeyword() is { } keyword)
        {
            Dispatch(keyword);
        }

        if (open.TryPeek(out (AbaqusKeyword Keyword, AbaqusScope) unended))
        {
            throw unended.Keyword.Place.Error($"This *{unended.Keyword.Name} has no *END {unended.Keyword.Name}, so the file may be cut short.", "Write the input file again.");
        }

        var mesh = new RawMesh(scanner.Source, StringComparer.OrdinalIgnoreCase) { Format = "Abaqus" };
        new AbaqusAssembly(mesh, top, [.. (instances.Count > 0 ? instances : parts).Values]).Flatten();
        return mesh;
    }

    private static FileElementType TypeOf(AbaqusKeyword keyword)
    {
        // A family, the count of nodes, then letters that choose a formulation.
        string name = keyword.Required("TYPE").ToUpperInvariant(), stem = name.TrimEnd("ABCDEFGHIJKLMNOPQRSTUVWXYZ".ToCharArray());
        return (stem.Length > 1 ? stem[..^1] : "", stem.LastOrDefault()) switch
        {
            ("CPS" or "CPE" or "CAX" or "DC2D" or "DCAX" or "M3D", var count and ('3' or '4' or '6' or '8' or '9')) => new(count switch
            {
                '3' => ElementShape.Tri3,
                '4' => ElementShape.Quad4,
                '6' => ElementShape.Tri6,
                '8' => ElementShape.Quad8,
                _ => ElementShape.Quad9,
            }),
            ("T2D" or "T3D" or "R2D" or "RAX", '2') or ("B2" or "B3", '1' or '3') or ("SAX", '1') => new(2),
            ("T2D" or "T3D", '3') or ("B2" or "B3" or "SAX", '2') => new(3),
            _ when name is "MASS" or "ROTARYI" or "SPRING1" or "DASHPOT1" => new(1),
            _ => throw keyword.Place.Error(
                $"Elements of type {name} are {(name.Contains("C3D", StringComparison.Ordinal) ? "three-dimensional" : "not supported")}.",
                "Use plane or axisymmetric elements of the CPS, CPE or CAX families, with 3, 4, 6 or 8 nodes."),
        };
    }

    // Lists are mostly consecutive, so they are kept as runs; a run stays within a line, for the sake of messages.
    private static void Append(List<AbaqusRange> set, AbaqusRange next, bool acrossLines = false)
    {
        if (set.Count > 0 && set[^1] is { Step: 0 } last && last.Last == next.First - 1 && (last.Scope, last.Face) == (next.Scope, next.Face)
            && (acrossLines || last.Place == next.Place))
        {
            set[^1] = last with { Last = next.Last };
        }
        else
        {
            set.Add(next);
        }
    }

    private static MeshException Unsupported(AbaqusKeyword keyword, string what) => keyword.Place.Error(
        $"{what} makes or moves nodes or elements in a way that is not supported.", "Export the mesh with every node and element written out in x and y.");

    private void Dispatch(AbaqusKeyword keyword)
    {
        if (keyword.Name is "NODE" or "ELEMENT" or "NSET" or "ELSET" or "SURFACE" && keyword["INPUT"] is not null)
        {
            lines.Include(keyword);
        }

        switch (keyword.Name)
        {
            case "NODE":
                ReadNodes(keyword);
                break;
            case "ELEMENT":
                ReadElements(keyword);
                break;
            case "NSET" or "ELSET":
                ReadSet(keyword, keyword.Name == "NSET" ? AbaqusSetKind.Nodes : AbaqusSetKind.Elements);
                break;
            case "SURFACE":
                ReadSurface(keyword);
                break;
            case "PART":
                Begin(keyword, parts, new AbaqusScope(keyword.Required("NAME")));
                break;
            case "ASSEMBLY":
                open.Push((keyword, top));
                break;
            case "INSTANCE":
                Begin(keyword, instances, Find(parts, "part", keyword.Required("PART"), keyword.Place).Instantiate(keyword.Required("NAME")));
                ReadPlacement();
                break;
            case "ENDPART" or "ENDASSEMBLY" or "ENDINSTANCE":
                if (open.Count == 0 || open.Pop().Keyword.Name != keyword.Name[3..])
                {
                    throw keyword.Place.Error($"This *END {keyword.Name[3..]} ends nothing that is open.", "Pair each *PART, *ASSEMBLY and *INSTANCE with its *END.");
                }

                break;
            case "NGEN" or "NFILL" or "NCOPY" or "NMAP" or "ELGEN" or "ELCOPY" or "IMPORT":
            case "SYSTEM" when lines.NextData():
                throw Unsupported(keyword, $"*{keyword.Name}");
        }
    }

    private static AbaqusScope Find(Dictionary<string, AbaqusScope> scopes, string noun, string name, FilePlace place) =>
        scopes.GetValueOrDefault(name) ?? throw place.Error($"No {noun} named '{name}' comes before this line.", "Define it first, or correct the name.");

    private void Begin(AbaqusKeyword keyword, Dictionary<string, AbaqusScope> scopes, AbaqusScope scope) =>
        open.Push(scopes.TryAdd(scope.Name, scope) ? (keyword, scope) : throw keyword.Place.Error($"The name '{scope.Name}' is used twice.", "Rename one of them."));

    // A translation, then a rotation about the axis from a to b, by the formula of Rodrigues (1840).
    private void ReadPlacement()
    {
        double[] shift = new double[3], turn = new double[7];
        if (!lines.NextData())
        {
            return;
        }

        FilePlace place = lines.Scanner.Place;
        lines.Reals(shift);
        if (lines.NextData() && lines.Reals(turn) is > 0 and < 7)
        {
            throw lines.Scanner.TokenPlace.Error("A rotation needs seven numbers.", "Give two points of its axis, then the angle in degrees.");
        }

        double kx = turn[3] - turn[0], ky = turn[4] - turn[1], kz = turn[5] - turn[2], length = Math.Sqrt((kx * kx) + (ky * ky) + (kz * kz));
        if (turn[6] == 0)
        {
            Scope.Placement = node => new RawNode(node.Tag, node.X + shift[0], node.Y + shift[1], node.Z + shift[2]).Checked(place);
            return;
        }

        (kx, ky, kz) = length > 0 ? (kx / length, ky / length, kz / length)
            : throw lines.Scanner.TokenPlace.Error("The two points of the axis of rotation are the same.", "Give a second point above the first in z.");
        (double sin, double cos) = double.SinCosPi(turn[6] / 180);
        Scope.Placement = node =>
        {
            double x = node.X + shift[0] - turn[0], y = node.Y + shift[1] - turn[1], z = node.Z + shift[2] - turn[2];
            double along = ((kx * x) + (ky * y) + (kz * z)) * (1 - cos);
            return new RawNode(
                node.Tag,
                turn[0] + (x * cos) + (((ky * z) - (kz * y)) * sin) + (kx * along),
                turn[1] + (y * cos) + (((kz * x) - (kx * z)) * sin) + (ky * along),
                turn[2] + (z * cos) + (((kx * y) - (ky * x)) * sin) + (kz * along)).Checked(place);
        };
    }

    private void ReadNodes(AbaqusKeyword keyword)
    {
        if (keyword["SYSTEM"] is not (null or "R" or "r"))
        {
            throw Unsupported(keyword, $"SYSTEM={keyword["SYSTEM"]}");
        }

        AbaqusScope scope = Scope;
        List<AbaqusRange>? set = keyword["NSET"] is null ? null : scope.Set(AbaqusSetKind.Nodes, keyword.Required("NSET"));
        Span<double> values = stackalloc double[6];
        while (lines.NextData())
        {
            FilePlace place = lines.Scanner.Place;
            int label = lines.Label(lines.Scanner.Field());

            // Six numbers are a position and a normal. Four or five are most likely decimal commas.
            if (lines.Reals(values) is not (2 or 3 or 6))
            {
                throw place.Error($"Node {label} does not have two or three coordinates.", "Write its number, x and y, with decimal points and with commas between them.");
            }

            RawNode node = new RawNode(label, values[0], values[1], values[2]).Checked(place);
            if (scope.NodeLabels.TryAdd(label))
            {
                scope.Nodes.Add(node);
            }
            else if (scope.Nodes[scope.NodeLabels.IndexOf(label)] != node)
            {
                throw place.Error($"Node {label} is defined twice, at different places.", "Give each node its own number.");
            }

            if (set is not null)
            {
                Append(set, new AbaqusRange(null, label, label, place) { Face = AbaqusRange.NodeLabels }, acrossLines: true);
            }
        }
    }

    private void ReadElements(AbaqusKeyword keyword)
    {
        (FileElementType type, AbaqusScope scope) = (TypeOf(keyword), Scope);
        List<AbaqusRange>? set = keyword["ELSET"] is null ? null : scope.Set(AbaqusSetKind.Elements, keyword.Required("ELSET"));
        while (lines.NextData())
        {
            FilePlace place = lines.Scanner.Place;
            int label = lines.Label(lines.Scanner.Field());
            scope.Elements.Add(new AbaqusElement(type, scope.ElementNodes.Count, place));
            if (!scope.ElementLabels.TryAdd(label))
            {
                throw place.Error($"Element {label} is defined twice.", "Give each element its own number.");
            }

            if (ReadElementNodes(scope.ElementNodes, type.NodeCount) != type.NodeCount)
            {
                throw place.Error($"Element {label} does not have the {type.NodeCount} nodes of a {keyword["TYPE"]}.", "Correct its nodes or its type, and check that the file is whole.");
            }

            if (set is not null)
            {
                Append(set, new AbaqusRange(null, label, label, place), acrossLines: true);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ReadElementNodes(List<int> nodes, int wanted)
    {
        int count = 0;
        while (lines.Scanner.MoreOnLine() || (count < wanted && lines.NextData()))
        {
            if (lines.Scanner.Field() is { IsEmpty: false } field)
            {
                nodes.Add(lines.Label(field));
                count++;
            }
        }

        return count;
    }

    private void ReadSet(AbaqusKeyword keyword, AbaqusSetKind kind)
    {
        List<AbaqusRange> set = Scope.Set(kind, keyword.Required(keyword.Name));
        AbaqusScope? instance = keyword["INSTANCE"] is { } name ? Find(instances, "instance", name, keyword.Place) : null;
        int face = kind == AbaqusSetKind.Nodes ? AbaqusRange.NodeLabels : AbaqusRange.Whole;
        if (kind == AbaqusSetKind.Nodes && keyword["ELSET"] is { } elements)
        {
            AddNamed(set, elements, AbaqusSetKind.Elements, new AbaqusRange(instance, 0, 0, keyword.Place) { Face = AbaqusRange.NodesOfElements });
        }

        while (lines.NextData())
        {
            ByteScanner line = lines.Scanner;
            var pattern = new AbaqusRange(instance, 0, 0, line.Place) { Face = face };
            if (keyword["GENERATE"] is not null)
            {
                int first = lines.Label(line.Field()), last = lines.Label(line.Field()), step = line.Field() is { IsEmpty: false } field ? lines.Label(field) : 1;
                set.Add(first <= last && step > 0 && line.RestOfLine().Trim(", \t"u8).IsEmpty ? pattern with { First = first, Last = last, Step = step }
                    : throw pattern.Place.Error("This is not a range to generate.", "Give the first number, a last one that is no smaller, and a positive step."));
            }

            while (line.MoreOnLine())
            {
                AddMember(set, line.Field(), kind, pattern);
            }
        }
    }

    private void ReadSurface(AbaqusKeyword keyword)
    {
        // The other types are analytical shapes and cuts, which name no edges of the mesh.
        string type = keyword["TYPE"]?.ToUpperInvariant() ?? "ELEMENT";
        if (type is not ("ELEMENT" or "NODE") || keyword["COMBINE"] is not null || keyword["CROP"] is not null)
        {
            return;
        }

        List<AbaqusRange> set = Scope.Set(AbaqusSetKind.Surface, keyword.Required("NAME"));
        while (lines.NextData())
        {
            FilePlace place = lines.Scanner.Place;
            ReadOnlySpan<byte> member = lines.Scanner.Field(), side = lines.Scanner.Field();
            int face = type == "NODE" ? AbaqusRange.NodeLabels : AbaqusLines.NameOf(side).ToUpperInvariant() switch
            {
                "" or "SPOS" or "SNEG" or "SP" or "SN" => AbaqusRange.FreeFaces,
                ['S' or 'E', >= '1' and <= '4' and var digit] => digit - '0',
                _ => throw place.Error($"{MeshSource.Quote(side)} is not a face of a plane element.", "Use S1, S2, S3 or S4."),
            };
            AddMember(set, member, type == "NODE" ? AbaqusSetKind.Nodes : AbaqusSetKind.Elements, new AbaqusRange(null, 0, 0, place) { Face = face });
        }
    }

    private void AddMember(List<AbaqusRange> set, ReadOnlySpan<byte> field, AbaqusSetKind kind, AbaqusRange pattern)
    {
        if (AsciiNumber.TryParse(field, out long _))
        {
            int label = lines.Label(field);
            Append(set, pattern with { First = label, Last = label });
        }
        else if (!field.IsEmpty)
        {
            AddNamed(set, AbaqusLines.NameOf(field), kind, pattern);
        }
    }

    // An earlier set as it stands now, or INSTANCE.SET, or INSTANCE.LABEL.
    private void AddNamed(List<AbaqusRange> set, string name, AbaqusSetKind kind, AbaqusRange pattern)
    {
        int dot = name.IndexOf('.', StringComparison.Ordinal);
        if (dot > 0 && instances.TryGetValue(name[..dot], out AbaqusScope? instance))
        {
            (name, pattern) = (name[(dot + 1)..], pattern with { Scope = instance });
        }

        if (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out int label))
        {
            set.Add(pattern with { First = label, Last = label });
            return;
        }

        List<AbaqusRange> other = (pattern.Scope ?? Scope).Sets[(int)kind].GetValueOrDefault(name) ?? throw pattern.Place.Error(
            $"No {(kind == AbaqusSetKind.Nodes ? "node" : "element")} set named '{name}' comes before this line.", "Define it first, or correct the name.");

        AbaqusRange[] added = [.. other.Select(range => range with
        {
            Scope = range.Scope ?? pattern.Scope,
            Face = kind == AbaqusSetKind.Nodes ? range.Face : pattern.Face,
        })];

        // Sets of sets could double at every level, so repeats are dropped whenever the list has to grow.
        if (set.Count + added.Length > set.Capacity)
        {
            added = [.. set.Union(added)];
            set.Clear();
            set.EnsureCapacity(2 * added.Length);
        }

        set.AddRange(added);
    }
}
