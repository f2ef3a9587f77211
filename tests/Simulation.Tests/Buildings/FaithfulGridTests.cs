using CsCheck;
using static Evacuation.Simulation.Tests.Drawings;

namespace Evacuation.Simulation.Tests;

public sealed class FaithfulGridTests
{
    private static readonly Gen<double> Angle =
        Gen.OneOf(Gen.Int[0, 7].Select(i => i * Math.PI / 4), Gen.Double[0, Math.Tau]);
    private static readonly Gen<double> Shift = Gen.OneOf(Gen.Int[-4, 4].Select(i => i * 0.25), Gen.Double[-1, 1]);
    private static readonly Gen<double> CellSize = Among(0.25, 0.4, 0.5, 1);

    [Fact]
    public void Nobody_crosses_a_wall_of_any_thickness_at_any_angle() => ForAll(
        Gen.Select(Angle, Shift, Among(0, 0.001, 0.07, 0.3), CellSize),
        200,
        drawn =>
        {
            var (angle, shift, thickness, cellSize) = drawn;
            var middle = new Point(6 + shift, 6);
            var wall = Box(-20, 0, 40, thickness).Select(corner => middle + Turn(corner, angle)).ToArray();
            var room = Loop("outline", 0, 0, 12, 12);
            var ring = Vertices(wall[..(thickness == 0 ? 2 : 5)]);
            var scenario = Sparse(Read(Dxf($"{room} 0=LWPOLYLINE 8=obstacles {ring}")), cellSize);
            var grid = scenario.Grid;
            int[] open = [.. Enumerable.Range(0, grid.Cells).Where(cell => !grid.IsBlocked(cell))];

            Assert.All(open, cell => Assert.All(
                grid.OpenNeighbours(cell, Neighbourhood.Moore), next => Assert.Equal(Side(cell), Side(next))));
            Assert.Equal(2, open.Select(Side).Distinct().Count());

            // The wall is at most 17 m long, and a tight staircase of cells along it is at most 24 m.
            Assert.InRange(open.Length * grid.CellArea, 144 - 17 * thickness - 24 * cellSize, 144);

            // Nor does an exit take in cells from both sides.
            for (var position = 0.0; position < scenario.Perimeter.Length; position += 0.7)
            {
                Assert.Single(scenario.ExitCellsOf(position).Cells.ToArray().Select(Side).Distinct());
            }

            bool Side(int cell) =>
                Turn(scenario.Plan.Frame.ToDrawing(grid.Centre(cell)) - middle, -angle).Y > thickness / 2;
        });

    [Fact]
    public void People_behind_a_diagonal_line_never_get_out()
    {
        var plan = Read($"POLYGON ({Wkt(Box(0, 0, 10, 10))}) LINESTRING (0 0, 10 10)");
        var settings = new SimulationSettings { People = new(40, 40), TimeLimit = 600 };
        var scenario = new Scenario(plan, settings);
        var outcomes = new Outcome[5];

        new Simulator().Run(scenario, scenario.ExitCellsOf(4), 0, outcomes, TestContext.Current.CancellationToken);

        var behind = Enumerable.Range(0, 5).Select(crowd =>
            scenario.Crowds.Draw(crowd).Select(person => scenario.Grid.Centre(person.Cell)).Count(at => at.Y > at.X));
        Assert.Equal(behind, outcomes.Select(outcome => outcome.NonEvacuees));
    }

    [Fact]
    public void Moving_a_plan_by_millions_of_metres_changes_nothing() => ForAll(
        Gen.Select(Angle, Shift, Gen.Double[-9e6, 9e6], Gen.Double[-9e6, 9e6]),
        40,
        drawn =>
        {
            var (angle, shift, x, y) = drawn;
            var (near, far) = (At(default), At(new Point(x, y)));

            Assert.Equal(Unplaced(near), Unplaced(far));
            Assert.Equal(0, (far.Frame.Origin - near.Frame.Origin).DistanceTo(new Point(x, y)), 1e-5);

            string Unplaced(Plan plan) =>
                PlanJson.Write(plan with { Drawing = plan.Drawing! with { Frame = Frame.Identity } });

            Plan At(Point offset)
            {
                Point[] outline =
                    [new(0, 0), new(14, 0), new(14, 5.00005), new(6, 5), new(6, 11), new(0, 11), new(0, 0)];
                return Read(
                    $"GEOMETRYCOLLECTION (GEOMETRYCOLLECTION (POLYGON ({Placed(outline)}, "
                    + $"{Placed(Box(2 + shift, 2, 1.25, 3))}), LINESTRING {Placed([new(8, 0), new(9 + shift, 3.5)])}), "
                    + $"GEOMETRYCOLLECTION (POLYGON ({Placed(Box(1, 10, 2, 1))})))");

                string Placed(Point[] points) => Wkt(points.Select(point => Turn(point, angle) + offset));
            }
        });

    [Fact]
    public void A_door_is_open_in_the_grid_or_else_reported_with_a_cell_size_that_opens_it()
    {
        var closed = 0;
        ForAll(Gen.Select(Angle, Shift, Gen.Double[0.4, 1.1], Among(0.5, 1)), 100, drawn =>
        {
            var (angle, shift, width, cellSize) = drawn;
            var plan = Read(
                $"POLYGON ({Placed(Box(0, 0, 12, 8))}) MULTILINESTRING ({Placed([new(6, 0), new(6, 4 + shift)])}, "
                + $"{Placed([new(6, 4 + shift + width), new(6, 8)])})");
            var scenario = Sparse(plan, cellSize);
            var survey = Survey.OfPlan(scenario);

            Assert.Equal(scenario.Grid.Components.Usable.Count - 1, survey.ClosedPassages.Count);
            foreach (var place in survey.ClosedPassages)
            {
                closed++;
                Assert.InRange(
                    plan.Frame.ToDrawing(place).DistanceTo(Turn(new Point(6, 4 + shift + width / 2), angle)),
                    0,
                    1.5 * cellSize);
                Assert.Single(Sparse(plan, survey.SuggestedCellSize!.Value).Grid.Components.Usable);
                Assert.Contains(
                    survey.Warnings, warning => warning.Contains($"--cell-size {survey.SuggestedCellSize}"));
            }

            string Placed(Point[] points) => Wkt(points.Select(point => Turn(point, angle)));
        });
        Assert.InRange(closed, 10, 90);
    }

    [Fact]
    public void A_crack_between_wall_lines_is_no_door()
    {
        var plan = Read($"POLYGON ({Wkt(Box(0, 0, 12, 8))}) MULTILINESTRING ((6 0, 6 4.2), (6 4.3, 6 8))");

        Assert.Equal(2, Sparse(plan).Grid.Components.Usable.Count);
        Assert.Empty(Survey.OfPlan(Sparse(plan)).ClosedPassages);
    }

    [Fact]
    public void A_sealed_room_gets_no_crowd_and_is_reported()
    {
        var plan = Read($"POLYGON ({Wkt(Box(0, 0, 12, 8))}) LINESTRING {Wkt(Box(3.25, 2.25, 4.5, 3.5))}");
        var scenario = new Scenario(plan, new SimulationSettings { People = new(250, 250) });
        var survey = Survey.OfPlan(scenario);

        Assert.Equal(12, survey.SealedArea);
        Assert.Contains("sealed off", Assert.Single(survey.Warnings));
        Assert.Empty(scenario.Crowds.Draw(0).Select(person => person.Cell).Intersect(survey.SealedCells));
    }

    private static Gen<double> Among(params double[] values) => Gen.Int[0, values.Length - 1].Select(i => values[i]);

    private static void ForAll<T>(Gen<T> cases, int count, Action<T> check)
    {
        var random = new PCG(1, 7);
        for (var i = 0; i < count; i++)
        {
            var drawn = cases.Generate(random, null, out _);
            var failure = Record.Exception(() => check(drawn));
            Assert.True(failure is null, $"{drawn}: {failure}");
        }
    }
}
