namespace HumanoidSymbolic.Locomotion;

/// <summary>The convex hull of the contact points, seen from above. It may be a segment, a point or empty.</summary>
public sealed class SupportPolygon
{
    private readonly Xy[] vertices;

    /// <summary>Finds the hull by Andrew's monotone chain.</summary>
    public SupportPolygon(IEnumerable<Xy> points)
    {
        Xy[] sorted = [.. points.Distinct().Order()];
        vertices = sorted.Length < 3 ? sorted : [.. Chain(sorted), .. Chain(sorted.Reverse())];
    }

    /// <summary>The corners, anticlockwise.</summary>
    public IReadOnlyList<Xy> Vertices => vertices;

    /// <summary>The distance from a point to the edge: positive inside, negative outside.</summary>
    public double Margin(Xy point)
    {
        double distance = double.PositiveInfinity;
        bool isInside = vertices.Length >= 3;
        for (int i = 0; i < vertices.Length; i++)
        {
            var (from, to) = (vertices[i], vertices[(i + 1) % vertices.Length]);
            var (edgeX, edgeY, x, y) = (to.X - from.X, to.Y - from.Y, point.X - from.X, point.Y - from.Y);
            double along = from == to ? 0 : Math.Clamp((x * edgeX + y * edgeY) / (edgeX * edgeX + edgeY * edgeY), 0, 1);
            distance = Math.Min(distance, double.Hypot(x - along * edgeX, y - along * edgeY));
            isInside &= LeftTurn(from, to, point) >= 0;
        }

        return isInside ? distance : -distance;
    }

    /// <summary>One half of the hull, without its last corner, which starts the other half.</summary>
    private static List<Xy> Chain(IEnumerable<Xy> sorted)
    {
        var chain = new List<Xy>();
        foreach (var point in sorted)
        {
            while (chain.Count >= 2 && LeftTurn(chain[^2], chain[^1], point) <= 0)
            {
                chain.RemoveAt(chain.Count - 1);
            }

            chain.Add(point);
        }

        return chain[..^1];
    }

    private static double LeftTurn(Xy a, Xy b, Xy c) => (b.X - a.X) * (c.Y - a.Y) - (b.Y - a.Y) * (c.X - a.X);
}
