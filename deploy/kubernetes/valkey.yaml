# The queue server. To use a managed one, drop this file and change EARTHWALL_REDIS_URL in api.yaml and worker.yaml.
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: earthwall-valkey
spec:
  serviceName: earthwall-valkey
  replicas: 1
  selector:
    matchLabels: {app: earthwall-valkey}
  template:
    metadata:
      labels: {app: earthwall-valkey}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        fsGroup: 999
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: valkey
          image: valkey/valkey:9
          # Every write is on disk before it is acknowledged, and no record is ever evicted.
          command: [valkey-server, --appendonly, "yes", --appendfsync, always, --maxmemory-policy, noeviction]
          args: [--dir, /data, --maxmemory, 512mb, --requirepass, $(REDISCLI_AUTH)]
          env:
            - name: REDISCLI_AUTH # where valkey-cli looks for the password
              valueFrom:
                secretKeyRef: {name: earthwall, key: VALKEY_PASSWORD}
          ports:
            - {name: valkey, containerPort: 6379}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: queue, mountPath: /data}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
            limits: {memory: 1Gi}
          livenessProbe:
            tcpSocket: {port: valkey}
          readinessProbe:
            exec:
              command: [sh, -c, "valkey-cli ping | grep -q PONG"]
            timeoutSeconds: 5
  volumeClaimTemplates:
    - metadata:
        name: queue
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 5Gi}
---
apiVersion: v1
kind: Service
metadata:
  name: earthwall-valkey
spec:
  selector: {app: earthwall-valkey}
  ports:
    - {name: valkey, port: 6379, targetPort: valkey}
