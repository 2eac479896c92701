using System.Runtime.InteropServices;
using GeoFem.Materials;
using GeoFem.Meshing;

namespace GeoFem.Engine;

/// <summary>A point of an interface in one stage.</summary>
/// <param name="Point">The point.</param>
/// <param name="Law">Its law.</param>
/// <param name="Bond">The stiffness that ties it while it is switched off; zero while it is on.</param>
internal readonly record struct Joint(JointPoint Point, JointLaw Law, double Bond)
{
    public (double Normal, double Shear) Stiffness => Bond > 0 ? (Bond, Bond) : (Law.NormalStiffness, Law.ShearStiffness);

    /// <summary>A state once the tractions that the point cannot carry have been shed.</summary>
    public JointState Settled(JointState state)
    {
        if (Bond == 0)
        {
            _ = Law.Update(ref state, 0, 0, 1, out _);
        }

        return state;
    }
}

/// <summary>The points of an interface whose ground is there, each an element of two nodes: the ground's, then the other.</summary>
internal sealed class InterfaceBlock(Ground ground, Joint[] joints)
    : PartBlock(ground, [NodalField.Displacement, NodalField.Displacement], [.. joints.SelectMany(joint => (int[])[joint.Point.Inner, joint.Point.Outer])], StateSize)
{
    private const int StateSize = 7;

    public Joint[] Joints { get; } = joints;

    public override bool HasSymmetricTangent { get; } = Array.TrueForAll(joints, joint => joint.Bond > 0 || joint.Law.Strength.IsAssociated);

    public ref JointState StateAt(int element) => ref View(StateOf(element));

    /// <summary>Gives a point a committed state, and the forces that go with it.</summary>
    public void Set(int element, JointState state)
    {
        StateAt(element) = state;
        SetForce(Joints[element].Point, state, ForceOf(element));
    }

    public override void ElasticStiffness(int element, Span<double> matrix)
    {
        (double normal, double shear) = Joints[element].Stiffness;
        SetMatrix(Joints[element].Point, new JointTangent(normal, 0, 0, shear), matrix);
    }

    public override void Report(MemberReport report)
    {
        report.Declare("normal", "shear", "slip", "gap", "opening", "side");
        for (int element = 0; element < Count; element++)
        {
            JointPoint point = Joints[element].Point;
            bool followsOn = element > 0 && Joints[element - 1].Point is var last && last.Side == point.Side && (last.Face == point.Face || last.At == point.At);
            if (!followsOn)
            {
                report.Break();
            }

            // The axis takes the values of the next node.
            int next = element + (element > 0 && Joints[element - 1].Point.Face == point.Face ? -1 : 1);
            JointState state = StateAt(point.IsOnAxis && next < Count ? next : element);
            report.Add(point.Distance, point.Inner, -state.Pressure, state.Shear, state.Slip, state.Gap, state.Opening, point.Side);
        }
    }

    protected override StressStatus Update(int element, ReadOnlySpan<double> increment, Span<double> force, Span<double> state, Span<double> tangent)
    {
        (JointPoint point, JointLaw law, double bond) = Joints[element];
        ref JointState now = ref View(state);
        var jump = new Point(increment[2] - increment[0], increment[3] - increment[1]);
        double closing = -jump.Dot(point.Normal), slip = jump.Dot(point.Along);
        StressStatus status = StressStatus.Elastic;
        if (bond > 0)
        {
            (now.Pressure, now.Shear) = (now.Pressure + (bond * closing), now.Shear + (bond * slip));
        }
        else
        {
            status = law.Update(ref now, closing, slip, StrengthFactor, out JointTangent slopes);
            if (!tangent.IsEmpty)
            {
                SetMatrix(point, slopes, tangent);
            }
        }

        SetForce(point, now, force);
        return status;
    }

    protected override double Area(int element) => Joints[element].Point.Area;

    protected override double SquaredMovement(int element)
    {
        (JointState state, Joint joint) = (StateAt(element), Joints[element]);
        double closure = joint.Law.Closure.ClosureAt(state.Pressure), slip = state.Shear / joint.Law.ShearStiffness;
        return joint.Bond > 0 || joint.Point.IsOnAxis ? 0 : ((closure * closure) + (slip * slip)) / Count;
    }

    private static ref JointState View(Span<double> state) => ref MemoryMarshal.Cast<double, JointState>(state)[0];

    private static void SetForce(JointPoint point, in JointState state, Span<double> force)
    {
        force[2] = point.Area * ((state.Shear * point.Along.X) - (state.Pressure * point.Normal.X));
        force[3] = point.Area * ((state.Shear * point.Along.Y) - (state.Pressure * point.Normal.Y));
        (force[0], force[1]) = (-force[2], -force[3]);
    }

    private static void SetMatrix(JointPoint point, in JointTangent slopes, Span<double> matrix)
    {
        ReadOnlySpan<double> closing = [point.Normal.X, point.Normal.Y, -point.Normal.X, -point.Normal.Y], slip = [-point.Along.X, -point.Along.Y, point.Along.X, point.Along.Y];
        for (int row = 0; row < 4; row++)
        {
            for (int column = 0; column < 4; column++)
            {
                double pressure = (slopes.PressureByClosing * closing[column]) + (slopes.PressureBySlip * slip[column]);
                double shear = (slopes.ShearByClosing * closing[column]) + (slopes.ShearBySlip * slip[column]);
                matrix[(4 * row) + column] = point.Area * ((closing[row] * pressure) + (slip[row] * shear));
            }
        }
    }
}
