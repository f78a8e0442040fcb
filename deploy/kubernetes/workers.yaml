# One deployment for each service. autoscaling.yaml sets the replicas.
# Prometheus copies pod labels onto the metrics, so none may be called `service`, as the metrics' own label is.
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-wind }
spec:
  selector: { matchLabels: { app: loadbook, component: wind } }
  template:
    metadata:
      labels: { app: loadbook, component: wind }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9100" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: loadbook:1.1.0
          args: [loadbook, worker, wind]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          readinessProbe: { httpGet: { path: /readyz, port: 9100 } }
          livenessProbe: { httpGet: { path: /healthz, port: 9100 }, initialDelaySeconds: 30 }
          resources: { requests: { cpu: 500m, memory: 256Mi }, limits: { memory: 2Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-snow }
spec:
  selector: { matchLabels: { app: loadbook, component: snow } }
  template:
    metadata:
      labels: { app: loadbook, component: snow }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9100" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: loadbook:1.1.0
          args: [loadbook, worker, snow]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          readinessProbe: { httpGet: { path: /readyz, port: 9100 } }
          livenessProbe: { httpGet: { path: /healthz, port: 9100 }, initialDelaySeconds: 30 }
          resources: { requests: { cpu: 500m, memory: 256Mi }, limits: { memory: 2Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-thermal }
spec:
  selector: { matchLabels: { app: loadbook, component: thermal } }
  template:
    metadata:
      labels: { app: loadbook, component: thermal }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9100" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: loadbook:1.1.0
          args: [loadbook, worker, thermal]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          readinessProbe: { httpGet: { path: /readyz, port: 9100 } }
          livenessProbe: { httpGet: { path: /healthz, port: 9100 }, initialDelaySeconds: 30 }
          resources: { requests: { cpu: 500m, memory: 256Mi }, limits: { memory: 2Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-sheeting }
spec:
  selector: { matchLabels: { app: loadbook, component: sheeting } }
  template:
    metadata:
      labels: { app: loadbook, component: sheeting }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9100" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: loadbook:1.1.0
          args: [loadbook, worker, sheeting]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          readinessProbe: { httpGet: { path: /readyz, port: 9100 } }
          livenessProbe: { httpGet: { path: /healthz, port: 9100 }, initialDelaySeconds: 30 }
          resources: { requests: { cpu: 500m, memory: 256Mi }, limits: { memory: 2Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: loadbook-reports }
spec:
  selector: { matchLabels: { app: loadbook, component: reports } }
  template:
    metadata:
      labels: { app: loadbook, component: reports }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "9100" }
    spec:
      terminationGracePeriodSeconds: 60
      securityContext: { runAsNonRoot: true }
      containers:
        - name: worker
          image: loadbook:1.1.0
          args: [loadbook, worker, reports]
          envFrom: [{ configMapRef: { name: loadbook } }, { secretRef: { name: loadbook } }]
          readinessProbe: { httpGet: { path: /readyz, port: 9100 } }
          livenessProbe: { httpGet: { path: /healthz, port: 9100 }, initialDelaySeconds: 30 }
          resources: { requests: { cpu: 500m, memory: 256Mi }, limits: { memory: 2Gi } }
          securityContext: { readOnlyRootFilesystem: true, allowPrivilegeEscalation: false }
          volumeMounts: [{ name: scratch, mountPath: /tmp }]
      volumes: [{ name: scratch, emptyDir: {} }]
