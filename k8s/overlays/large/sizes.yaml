apiVersion: apps/v1
kind: Deployment
metadata:
  name: silo
spec:
  template:
    spec:
      containers:
        - name: evac
          resources:
            # A node keeps part of its CPU for itself, so a request of 4 would not fit a node of 4 vCPUs.
            requests: { cpu: "3", memory: 2Gi }
            limits: { cpu: "4", memory: 2Gi }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: silo
spec:
  minReplicas: 3
  maxReplicas: 100
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: redis
spec:
  template:
    spec:
      containers:
        - name: redis
          env:
            - { name: REDIS_MAXMEMORY, value: 4gb }
          resources:
            requests: { cpu: "1", memory: 8Gi }
            limits: { memory: 8Gi }
