export interface Notice {
  /** Support gets emails and phones masked, and so do its tools. The service looks up the address itself. */
  customerId: number;
  channel: "email" | "sms";
  message: string;
}

export interface Notifier {
  send(notice: Notice): Promise<void> | void;
}

/** Stands where a mail or SMS client would. It sends nothing. */
export const printingNotifier: Notifier = {
  send: ({ customerId, channel }) =>
    console.error(`The example shop would notify customer ${customerId} by ${channel}.`),
};
