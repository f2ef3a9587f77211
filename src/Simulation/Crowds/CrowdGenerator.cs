namespace Evacuation.Simulation.Crowds;

/// <summary>Draws crowds. Crowd i depends only on the plan, the settings and i.</summary>
internal sealed class CrowdGenerator
{
    private readonly SimulationSettings _settings;

    /// <summary>
    /// Where the people start who are in no zone's head count: anywhere, or in the zones that have none.
    /// </summary>
    private readonly int[] _shared;

    /// <summary>The floor outside all zones, for those who do not fit in the shared cells.</summary>
    private readonly int[] _overflow;

    private readonly Interval<int> _crowdSize;
    private readonly Dictionary<int, Group> _groupOfCell = [];

    public CrowdGenerator(Plan plan, Grid grid, SimulationSettings settings)
    {
        _settings = settings;
        Zones = ZoneRasterizer.Of(plan, grid, settings);
        var unzoned = FloorOutside(Zones, grid);
        UsesCrowdSize = Zones.Count == 0 || Zones.Any(zone => zone.People is null);
        _crowdSize = UsesCrowdSize ? settings.People : default;
        _shared = Zones.Count == 0
            ? unzoned
            : [.. Zones.Where(zone => zone.People is null).SelectMany(zone => zone.Cells)];
        _overflow = Zones.Count > 0 && _crowdSize.Max > _shared.Length ? unzoned : [];
        var counted = Zones.Sum(zone => zone.People ?? 0);
        People = new Interval<int>(counted + _crowdSize.Min, counted + _crowdSize.Max);
        var room = _shared.Length + _overflow.Length;
        if (_crowdSize.Max > room)
        {
            throw new InputException(
                plan.Origin,
                "crowd.numPedestrians",
                $"{_crowdSize.Max:N0} people do not fit on the plan's {room:N0} open cells.");
        }

        if (People.Max == 0 || People.Max > Limits.People)
        {
            throw new InputException(
                plan.Origin, "zones", $"They hold {People.Max:N0} people, but a crowd has 1 to {Limits.People:N0}.");
        }

        foreach (var (zone, cells, _) in Zones.Where(zone => zone.Zone.Group is not null))
        {
            var group = GroupOf(zone, plan);
            cells.ToList().ForEach(cell => _groupOfCell[cell] = group);
        }
    }

    public IReadOnlyList<ZoneCells> Zones { get; }

    public Interval<int> People { get; }

    public int MaxPeople => People.Max;

    /// <summary>Whether the settings' number of people is used, as it is unless every zone has a head count.</summary>
    public bool UsesCrowdSize { get; }

    /// <summary>The most people who start outside the zones for lack of room.</summary>
    public int Overflow => Math.Max(0, _crowdSize.Max - _shared.Length);

    /// <summary>Every cell that someone may start on.</summary>
    public IEnumerable<int> StartCells =>
        Zones.Where(zone => zone.People > 0).SelectMany(zone => zone.Cells).Concat(_shared).Concat(_overflow);

    public Pedestrian[] Draw(int index)
    {
        var random = new RandomStream(_settings.CrowdSeed, "crowd", index);
        var unzonedPeople = random.NextInt(_crowdSize.Min, _crowdSize.Max);
        var crowd = new Pedestrian[People.Max - _crowdSize.Max + unzonedPeople];
        var placed = 0;
        Place(_shared, Math.Min(unzonedPeople, _shared.Length));
        Place(_overflow, unzonedPeople - placed);
        foreach (var zone in Zones)
        {
            Place(zone.Cells, zone.People ?? 0);
        }

        return crowd;

        // A Fisher–Yates shuffle that notes its swaps, and so costs nothing for the cells that stay empty.
        void Place(IReadOnlyList<int> cells, int count)
        {
            var swapped = new Dictionary<int, int>(count);
            for (var i = 0; i < count; i++)
            {
                var pick = random.NextInt(i, cells.Count - 1);
                crowd[placed++] = DrawPerson(cells[swapped.GetValueOrDefault(pick, pick)], random);
                swapped[pick] = swapped.GetValueOrDefault(i, i);
            }
        }
    }

    private static int[] FloorOutside(IReadOnlyList<ZoneCells> zones, Grid grid)
    {
        var zoned = zones.SelectMany(zone => zone.Cells).ToHashSet();
        var floor = new int[grid.OpenCells - zoned.Count];
        for (int cell = 0, open = 0; cell < grid.Cells; cell++)
        {
            if (!grid.IsBlocked(cell) && !zoned.Contains(cell))
            {
                floor[open++] = cell;
            }
        }

        return floor;
    }

    private Group GroupOf(Zone zone, Plan plan) =>
        _settings.Groups.FirstOrDefault(group => group.Name.Equals(zone.Group, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            plan.Origin,
            $"zone \"{zone.Name}\"",
            $"Its group \"{zone.Group}\" is not among the settings' crowd.groups.");

    private Pedestrian DrawPerson(int cell, RandomStream random)
    {
        var group = _settings.Groups.Count == 0 ? null : _groupOfCell.GetValueOrDefault(cell) ?? DrawGroup(random);
        return new Pedestrian(
            cell,
            (float)random.NextDouble(group?.SpeedShare ?? _settings.SpeedShare),
            (float)random.NextDouble(_settings.Attraction),
            (float)random.NextDouble(_settings.Repulsion),
            (int)random.NextBits(),
            _settings.StepsIn(random.NextDouble(group?.Delay ?? _settings.Delay)));
    }

    private Group? DrawGroup(RandomStream random)
    {
        var draw = random.NextDouble();
        return _settings.Groups.FirstOrDefault(group => (draw -= group.Share) < 0);
    }
}
