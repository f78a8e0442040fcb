# Needs KEDA, and a Prometheus that scrapes the gateway: set serverAddress to it.
# One worker of each service always stays, since the workers also run the sweep.
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: loadbook-wind }
spec:
  scaleTargetRef: { name: loadbook-wind }
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(loadbook_queue_depth{service="wind"})
        threshold: "4"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: loadbook-snow }
spec:
  scaleTargetRef: { name: loadbook-snow }
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(loadbook_queue_depth{service="snow"})
        threshold: "4"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: loadbook-thermal }
spec:
  scaleTargetRef: { name: loadbook-thermal }
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(loadbook_queue_depth{service="thermal"})
        threshold: "4"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: loadbook-sheeting }
spec:
  scaleTargetRef: { name: loadbook-sheeting }
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(loadbook_queue_depth{service="sheeting"})
        threshold: "4"
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata: { name: loadbook-reports }
spec:
  scaleTargetRef: { name: loadbook-reports }
  minReplicaCount: 1
  maxReplicaCount: 20
  triggers:
    - type: prometheus
      metadata:
        serverAddress: http://prometheus.monitoring:9090
        query: max(loadbook_queue_depth{service="reports"})
        threshold: "4"
