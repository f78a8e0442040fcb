"""What every service needs to run: settings, logs, metrics, the job store and the queues."""
