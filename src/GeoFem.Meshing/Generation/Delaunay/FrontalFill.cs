using System.Runtime.CompilerServices;

namespace GeoFem.Meshing;

/// <summary>
/// Fills the faces with points from their edges inward, each placed to make an equilateral triangle on the front
/// between the triangles that are small enough and those that are not (Rebay 1993).
/// </summary>
/// <param name="mesh">The triangulation.</param>
/// <param name="sizes">The edge length.</param>
/// <param name="filled">Whether each face has its points already.</param>
internal sealed class FrontalFill(Triangulation mesh, SizeField sizes, bool[] filled)
{
    // Circumradius over size: an equilateral triangle has 0.577, and this allows edges up to about 1.3 sizes.
    private const double LargestRadius = 0.74;
    private const double LeastSpacing = 0.6, LatticePull = 0.2;

    private readonly Cavity cavity = new(mesh);
    private bool[] accepted = new bool[mesh.Faces.Length];

    // A unit vector along the lattice at each vertex.
    private Point[] axes = new Point[mesh.Points.Length];

    // A queue of directed edges, as pairs of vertices, since half-edges are renumbered as the mesh changes.
    private int[] front = new int[1024];
    private int head, tail;

    public void Run(CancellationToken cancel)
    {
        for (int t = 0; t < mesh.TriangleCount; t++)
        {
            accepted[t] = mesh.Faces[t] < 0 || filled[mesh.Faces[t]] || IsSmall(3 * t);
        }

        for (int h = 0; h < 3 * mesh.TriangleCount; h++)
        {
            if (mesh.Marks[h] >= 0 && mesh.Start(Triangulation.Next(h)) - mesh.Start(h) is var along)
            {
                axes[mesh.Corners[h]] = 1 / along.Length * along;
            }

            PushIfFront(h);
        }

        while (head < tail)
        {
            cancel.ThrowIfCancellationRequested();
            int h = mesh.Find(front[head], front[head + 1]);
            head += 2;
            if (h < 0 || !IsFront(h))
            {
                continue;
            }

            if (!Advance(h))
            {
                accepted[h / 3] = true;
                PushIfFront(mesh.Twins[Triangulation.Next(h)]);
                PushIfFront(mesh.Twins[Triangulation.Previous(h)]);
                continue;
            }

            foreach (int rim in cavity.Rim)
            {
                accepted[rim / 3] = IsSmall(rim);
            }

            foreach (int rim in cavity.Rim)
            {
                PushIfFront(accepted[rim / 3] ? mesh.Twins[rim] : rim);
                PushIfFront(accepted[rim / 3] ? mesh.Twins[rim + 1] : rim + 1);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsFront(int h) => !accepted[h / 3] && (mesh.Marks[h] >= 0 || accepted[mesh.Twins[h] / 3]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushIfFront(int h)
    {
        if (IsFront(h))
        {
            if (tail == front.Length)
            {
                MakeRoom();
            }

            front[tail++] = mesh.Corners[h];
            front[tail++] = mesh.Corners[Triangulation.Next(h)];
        }
    }

    private void MakeRoom()
    {
        int[] target = 2 * head > tail ? front : new int[2 * front.Length];
        Array.Copy(front, head, target, 0, tail - head);
        (front, head, tail) = (target, 0, tail - head);
    }

    // h is the first half-edge of its triangle.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsSmall(int h)
    {
        int i = mesh.Corners[h], j = mesh.Corners[h + 1], k = mesh.Corners[h + 2];
        Point u = mesh.Points[j] - mesh.Points[i], v = mesh.Points[k] - mesh.Points[i];
        double limit = 2 * LargestRadius / 3 * (mesh.Sizes[i] + mesh.Sizes[j] + mesh.Sizes[k]) * u.Cross(v);
        return u.Square * v.Square * (v - u).Square <= limit * limit;
    }

    private bool Advance(int h)
    {
        int i = mesh.Corners[h], j = mesh.Corners[Triangulation.Next(h)];
        Point a = mesh.Points[i], b = mesh.Points[j], c = mesh.Start(Triangulation.Previous(h));
        Point middle = a.Towards(b, 0.5), normal = (b - a).Left;

        // Heights are in lengths of the front edge. Beyond the circumcentre the point would be nearer to c than to a and b.
        double length = normal.Length, centre = (a - c).Dot(b - c) / (2 * (a - c).Cross(b - c));
        double here = (mesh.Sizes[i] + mesh.Sizes[j]) / 2;
        double size = sizes.At(middle + (Math.Min(0.866 * here / length, centre) * normal), mesh.Faces[h / 3]);
        double side = (here + size) / (2 * length);
        double height = Math.Min(Math.Sqrt(Math.Max((side * side) - 0.25, 0.25)), centre);
        Point point = middle + (height * normal), axis = 1 / (point - a).Length * (point - a);
        if (height < centre && Math.Abs(size - here) < 0.01 * size && !Snap(i, size, ref point, ref axis))
        {
            Snap(j, size, ref point, ref axis);
        }

        if (!(height > 0) || !cavity.Find(point, h))
        {
            return false;
        }

        double nearest = LeastSpacing * LeastSpacing * size * size;
        foreach (int rim in cavity.Rim)
        {
            Point p = mesh.Start(rim) - point;
            if (p.Square < nearest)
            {
                return false;
            }

            if (mesh.Marks[rim] >= 0 && mesh.Start(Triangulation.Next(rim)) - point is var q && p.Dot(q) < -0.3 * p.Cross(q))
            {
                return false;
            }
        }

        int vertex = cavity.Fill();
        if (axes.Length < mesh.Points.Length)
        {
            Array.Resize(ref axes, mesh.Points.Length);
            Array.Resize(ref accepted, mesh.Faces.Length);
        }

        (mesh.Sizes[vertex], axes[vertex]) = (size, axis);
        return true;
    }

    // Each row placed from the last magnifies its flaws, so a lattice would break up after a few rows. A point that
    // is almost on the lattice of a neighbour is therefore put on it, and inherits its direction exactly.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Snap(int vertex, double size, ref Point point, ref Point axis)
    {
        Point own = axes[vertex], offset = point - mesh.Points[vertex];
        double x = offset.Dot(own), y = own.Cross(offset);
        Point step = Math.Abs(y) < 0.5 * Math.Abs(x) ? Math.CopySign(size, x) * own
            : (Math.CopySign(0.5 * size, x) * own) + (Math.CopySign(Math.Sqrt(0.75) * size, y) * own.Left);
        if ((step - offset).Square > LatticePull * LatticePull * size * size)
        {
            return false;
        }

        (point, axis) = (mesh.Points[vertex] + step, own);
        return true;
    }
}
