/** Sends the reports by SMTP, and remembers which were sent. */
package grade.handback.mail;
