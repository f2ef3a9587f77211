apiVersion: apps/v1
kind: Deployment
metadata:
  name: aspire
spec:
  replicas: 1
  selector:
    matchLabels: { app.kubernetes.io/component: aspire }
  template:
    metadata:
      labels: { app.kubernetes.io/component: aspire }
    spec:
      automountServiceAccountToken: false
      securityContext: { runAsUser: 1654, fsGroup: 1654 }
      containers:
        - name: aspire
          image: mcr.microsoft.com/dotnet/aspire-dashboard:13
          env:
            - { name: ASPIRE_DASHBOARD_TELEMETRY_OPTOUT, value: "true" }
            - { name: HOME, value: /tmp }
          ports:
            - { name: http, containerPort: 18888 }
            - { name: otlp, containerPort: 18889 }
          readinessProbe:
            tcpSocket: { port: otlp }
          resources:
            requests: { cpu: 100m, memory: 256Mi }
            limits: { memory: 2Gi }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: {}
---
apiVersion: v1
kind: Service
metadata:
  name: aspire
spec:
  selector: { app.kubernetes.io/component: aspire }
  ports:
    - { name: otlp, port: 18889, targetPort: otlp }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: aspire
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: aspire }
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/name: evac }
      ports: [{ port: 18889 }]
