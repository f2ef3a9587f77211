# For promtool test rules: each alert stays quiet while all is well, and fires when it should.
rule_files: [../../../k8s/components/monitoring/config/alerts.yml]
evaluation_interval: 1m
tests:
  - name: Silos stop answering, one after ten minutes and the other after twenty
    interval: 1m
    input_series:
      - { series: 'up{job="evac-silo", instance="a"}', values: 1x10 0x20 }
      - { series: 'up{job="evac-silo", instance="b"}', values: 1x20 0x10 }
    alert_rule_test:
      - { eval_time: 13m, alertname: EvacuationSiloDown }
      - eval_time: 18m
        alertname: EvacuationSiloDown
        exp_alerts:
          - exp_labels: { severity: warning, job: evac-silo, instance: a }
            exp_annotations: { summary: Silo a does not answer. }
      - { eval_time: 18m, alertname: EvacuationNoSilos }
      - eval_time: 24m
        alertname: EvacuationNoSilos
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "No silo answers, so no experiment can run. Look at Redis first." }

  - name: Work stops after ten minutes, and is cancelled after twenty
    interval: 1m
    input_series:
      - { series: evacuation_experiments_running, values: 1x20 0x10 }
      - { series: evacuation_simulations_total, values: 0+100x10 1000x20 }
    alert_rule_test:
      - { eval_time: 10m, alertname: EvacuationStalled }
      - eval_time: 17m
        alertname: EvacuationStalled
        exp_alerts:
          - exp_labels: { severity: critical }
            exp_annotations: { summary: "Experiments are running, but nothing is being simulated." }
      - { eval_time: 25m, alertname: EvacuationStalled }

  - name: A first failure, and a second half an hour later
    interval: 1m
    input_series:
      - { series: 'evacuation_experiments_ended_total{state="completed"}', values: 1+1x60 }
      - { series: 'evacuation_experiments_ended_total{state="failed"}', values: _x10 1x30 2x20 }
    alert_rule_test:
      - { eval_time: 5m, alertname: EvacuationExperimentFailed }
      - eval_time: 12m
        alertname: EvacuationExperimentFailed
        exp_alerts: &failed
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "An experiment has failed. evac list finds it, and evac status gives the reason." }
      - { eval_time: 35m, alertname: EvacuationExperimentFailed }
      - { eval_time: 45m, alertname: EvacuationExperimentFailed, exp_alerts: *failed }

  - name: One burst of retries is normal, and a steady stream is not
    interval: 1m
    input_series:
      - { series: 'evacuation_retries_total{operation="batch"}', values: 1x10 50x10 }
      - { series: 'evacuation_retries_total{operation="storage"}', values: 0+5x20 }
    alert_rule_test:
      - eval_time: 12m
        alertname: EvacuationRetrying
        exp_alerts:
          - exp_labels: { severity: warning, operation: storage }
            exp_annotations: { summary: "Calls for storage keep failing. For storage, see whether Redis is full." }

  - name: Checkpoints slow down after twenty minutes
    interval: 1m
    input_series:
      - { series: 'evacuation_checkpoint_duration_seconds_bucket{le="1"}', values: 0+10x20 200x20 }
      - { series: 'evacuation_checkpoint_duration_seconds_bucket{le="5"}', values: 0+10x40 }
      - { series: 'evacuation_checkpoint_duration_seconds_bucket{le="+Inf"}', values: 0+10x40 }
    alert_rule_test:
      - { eval_time: 20m, alertname: EvacuationSlowCheckpoints }
      - eval_time: 35m
        alertname: EvacuationSlowCheckpoints
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: Checkpoints take over a second. Redis or its disk is the limit. }

  - name: Redis has no limit for ten minutes, then has room for ten, and then fills
    interval: 1m
    input_series:
      - { series: evacuation_store_used_bytes, values: 800x20 900x10 }
      - { series: evacuation_store_limit_bytes, values: 0x10 1000x20 }
    alert_rule_test:
      - { eval_time: 8m, alertname: EvacuationRedisNearlyFull }
      - { eval_time: 18m, alertname: EvacuationRedisNearlyFull }
      - eval_time: 24m
        alertname: EvacuationRedisNearlyFull
        exp_alerts:
          - exp_labels: { severity: warning }
            exp_annotations: { summary: "Redis is 90% full. Delete old work, or raise its maxmemory." }
