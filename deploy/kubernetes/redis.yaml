apiVersion: v1
kind: Service
metadata: { name: loadbook-redis }
spec:
  selector: { app: loadbook-redis }
  ports: [{ port: 6379 }]
---
apiVersion: apps/v1
kind: StatefulSet
metadata: { name: loadbook-redis }
spec:
  serviceName: loadbook-redis
  selector: { matchLabels: { app: loadbook-redis } }
  template:
    metadata: { labels: { app: loadbook-redis } }
    spec:
      securityContext: { runAsNonRoot: true, runAsUser: 999, fsGroup: 999 }
      containers:
        - name: redis
          image: redis:7.4-alpine
          args: [--appendonly, "yes", --appendfsync, always, --maxmemory, 4gb, --maxmemory-policy, noeviction]
          readinessProbe: { exec: { command: [redis-cli, ping] } }
          resources: { requests: { cpu: 250m, memory: 5Gi } }
          volumeMounts: [{ name: data, mountPath: /data }]
  volumeClaimTemplates:
    - metadata: { name: data }
      spec:
        accessModes: [ReadWriteOnce]
        resources: { requests: { storage: 20Gi } }
---
# Redis has no password, so only loadbook's own pods may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: loadbook-redis }
spec:
  podSelector: { matchLabels: { app: loadbook-redis } }
  ingress:
    - from: [{ podSelector: { matchLabels: { app: loadbook } } }]
      ports: [{ port: 6379 }]
