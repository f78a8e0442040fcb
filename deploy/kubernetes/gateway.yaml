# First: kubectl create secret generic loadbook --from-literal=LOADBOOK_API_KEYS=firm:SECRET
# A selector cannot change, so first remove any deployments that select by `service`:
#   kubectl delete deployment loadbook-{gateway,wind,snow,thermal,sheeting,reports}
apiVersion: v1
kind: ConfigMap
metadata: { name: loadbook }
data:
  LOADBOOK_REDIS_URL: redis://loadbook-redis:6379/0
  LOADBOOK_WORKER_ADDRESS: 0.0.0.0:9100
  LOADBOOK_WORKER_PROCESSES: "1"
  LOADBOOK_GATEWAY_PROCESSES: "2"
  LOADBOOK_GATEWAY_KEEPALIVE_SECONDS: "75"
---
apiVersion: v1
kind: Service
metadata: { name: loadbook }
spec:
  selector: { app: loadbook, component: gateway }
  ports: [{ port: 80, targetPort: 8000 }]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-gateway }
spec:
  replicas: 2
  selector: { matchLabels: { app: loadbook, component: gateway } }
  template:
    metadata:
      labels: { app: loadbook, component: gateway }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8000" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: gateway
          image: loadbook:1.1.0
          args: [loadbook, gateway, --host, 0.0.0.0, --port, "8000"]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          # Not /readyz: single calculations must go on while Redis or a worker is away.
          readinessProbe: { httpGet: { path: /healthz, port: 8000 } }
          livenessProbe: { httpGet: { path: /healthz, port: 8000 }, initialDelaySeconds: 30, timeoutSeconds: 10 }
          resources: { requests: { cpu: "1", memory: 512Mi }, limits: { memory: 4Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
