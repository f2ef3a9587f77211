# Sends traces, logs and metrics to an Aspire dashboard in the namespace.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources:
  - aspire.yaml
configMapGenerator:
  - name: evac
    behavior: merge
    options: { disableNameSuffixHash: true }
    literals:
      - OTEL_EXPORTER_OTLP_ENDPOINT=http://aspire:18889
