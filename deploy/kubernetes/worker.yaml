apiVersion: apps/v1
kind: Deployment
metadata:
  name: earthwall-worker
spec:
  replicas: 2
  selector:
    matchLabels: {app: earthwall-worker}
  template:
    metadata:
      labels: {app: earthwall-worker}
    spec:
      enableServiceLinks: false # their variables would start with EARTHWALL_ too
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 130 # a design in hand may take its whole time limit
      securityContext:
        runAsNonRoot: true
        seccompProfile: {type: RuntimeDefault}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
      containers:
        - name: worker
          image: earthwall
          envFrom:
            - configMapRef: {name: earthwall}
            - secretRef: {name: earthwall}
          env:
            - name: VALKEY_PASSWORD
              valueFrom:
                secretKeyRef: {name: earthwall, key: VALKEY_PASSWORD}
            - name: EARTHWALL_REDIS_URL
              value: redis://:$(VALKEY_PASSWORD)@earthwall-valkey:6379/0
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
          # Left out, --workers would count the node's cores, whatever the pod's share.
          args: [worker, --workers=2, --heartbeat=/tmp/heartbeat]
          resources:
            requests: {cpu: "2", memory: 1Gi}
            limits: {memory: 3Gi}
          startupProbe:
            exec: &heartbeat
              command: [sh, -c, "find /tmp/heartbeat -mmin -1 | grep -q ."]
            periodSeconds: 5
            failureThreshold: 60
          livenessProbe:
            exec: *heartbeat
            periodSeconds: 30
            timeoutSeconds: 5
