groups:
  - name: evacuation
    rules:
      - alert: EvacuationNoSilos
        expr: absent(up{job="evac-silo"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No silo answers, so no experiment can run. Look at Redis first.
      - alert: EvacuationSiloDown
        expr: up{job="evac-silo"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: Silo {{ $labels.instance }} does not answer.
      - alert: EvacuationStalled
        expr: sum(evacuation_experiments_running) > 0 unless sum(rate(evacuation_simulations_total[2m])) > 0
        for: 3m
        labels: { severity: critical }
        annotations:
          summary: Experiments are running, but nothing is being simulated.
      - alert: EvacuationExperimentFailed
        # A silo's first failure starts the series at 1, which increase() does not see.
        expr: >-
          sum(
            increase(evacuation_experiments_ended_total{state="failed"}[15m]) > 0
            or (evacuation_experiments_ended_total{state="failed"}
              unless last_over_time(evacuation_experiments_ended_total{state="failed"}[1h] offset 15m))
          ) > 0
        labels: { severity: warning }
        annotations:
          summary: An experiment has failed. evac list finds it, and evac status gives the reason.
      - alert: EvacuationRetrying
        expr: sum by (operation) (rate(evacuation_retries_total[2m])) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Calls for {{ $labels.operation }} keep failing. For storage, see whether Redis is full.
      - alert: EvacuationSlowCheckpoints
        expr: histogram_quantile(0.95, sum by (le) (rate(evacuation_checkpoint_duration_seconds_bucket[5m]))) > 1
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: Checkpoints take over a second. Redis or its disk is the limit.
      - alert: EvacuationRedisNearlyFull
        # A limit of 0 means that Redis has none.
        expr: max(evacuation_store_used_bytes / (evacuation_store_limit_bytes > 0)) > 0.85
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: Redis is {{ $value | humanizePercentage }} full. Delete old work, or raise its maxmemory.
